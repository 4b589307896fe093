package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.internal.Spelling;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Backends;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say what a command computes on. */
final class ComputeOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto (default), simd, nd4j or cuda.")
  private String backend = Backends.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  String backend() {
    List<String> known =
        Stream.concat(Stream.of(Backends.AUTO), Backends.all().stream().map(Backend::name))
            .toList();
    if (!known.contains(backend)) {
      throw new BadInputException(
          "unknown --backend '" + backend + "'" + Spelling.hint(backend, known));
    }
    return backend;
  }

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is " + threads + "; it must be from 1 to " + MOST_THREADS);
    }
    return threads;
  }
}
