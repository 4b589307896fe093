package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.spi.BackendName;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say what a command computes on. */
final class ComputeOptions extends ThreadsOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "auto (default), simd, nd4j or cuda. With several GPUs, cuda:1 or auto:1 names one.")
  private String backend = Backends.AUTO;

  String backend() {
    List<String> known =
        Stream.concat(Stream.of(Backends.AUTO), Backends.all().stream().map(Backend::name))
            .toList();
    if (!known.contains(backend) && !BackendName.parse(backend).takesDevice()) {
      throw new BadInputException(
          "unknown --backend '" + backend + "'" + Spelling.hint(backend, known));
    }
    return backend;
  }
}
