package io.github.beamslot.files.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.files.internal.array.RaggedRows;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The file that {@code solve} writes. Its variables are listed in docs/solve.md. */
public final class SolutionFile implements AutoCloseable {
  /** Raised when a variable changes its meaning or goes; new ones may come without that. */
  private static final int FORMAT_VERSION = 1;

  private final ArrayWriter writer;
  private final int firstStation;
  private final String algorithm;
  private final OutputArray precoders;
  private final OutputArray receivers;
  private final OutputArray rate;
  private final OutputArray shortfall;
  private final OutputArray serving;
  private final OutputArray powerUsed;
  private final OutputArray iterations;
  private final OutputArray converged;
  private final OutputArray kktResidual;
  private final OutputArray seconds;
  private final RaggedRows objective;
  private volatile String backend = "";

  /** Starts a file, refusing at once one that is too large for its format or for the disk. */
  public SolutionFile(Path target, ProblemFile problems, String algorithm) {
    this.algorithm = algorithm;
    Dimensions sizes = problems.channels().dimensions();
    int users = sizes.users();
    int subchannels = sizes.subchannels();
    int streams = problems.streams();
    firstStation = ArrayWriter.isMatlab(target) ? 1 : 0;
    writer = new ArrayWriter(target, problems.channels().sampleAxis());
    try {
      precoders =
          writer.perSample("M", Kind.COMPLEX, users, subchannels, sizes.txAntennas(), streams);
      receivers =
          writer.perSample("W", Kind.COMPLEX, users, subchannels, sizes.rxAntennas(), streams);
      rate = writer.perSample("rate", Kind.REAL, users);
      shortfall = writer.perSample("shortfall", Kind.REAL, users);
      serving = writer.perSample("serving", Kind.INTEGER, users);
      powerUsed = writer.perSample("power_used", Kind.REAL, sizes.stations());
      iterations = writer.perSample("iterations", Kind.INTEGER);
      converged = writer.perSample("converged", Kind.BOOLEAN);
      kktResidual = writer.perSample("kkt_residual", Kind.REAL);
      seconds = writer.perSample("seconds", Kind.REAL);
      objective = writer.raggedRows();
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  /** Stores a sample's solution. Any thread may call it. */
  public void put(int sample, Problem problem, Solution solution, double secondsTaken) {
    precoders.put(sample, solution.precoders());
    receivers.put(sample, solution.receivers());
    rate.put(sample, solution.rates());
    shortfall.put(sample, solution.shortfalls());
    serving.put(
        sample,
        IntStream.range(0, problem.dimensions().users())
            .mapToDouble(user -> problem.serving(user) + firstStation)
            .toArray());
    powerUsed.put(sample, solution.powerUsedWatts());
    iterations.put(sample, solution.iterations());
    converged.put(sample, solution.converged() ? 1 : 0);
    kktResidual.put(sample, solution.kktResidual());
    seconds.put(sample, secondsTaken);
    objective.put(sample, solution.objective());
    if (sample == 0) {
      backend = solution.backend();
    }
  }

  /** Writes the file, once every sample has been put. */
  public void commit() {
    objective.copyTo(writer.perSample("objective", Kind.REAL, objective.longest()));
    writer.text("algorithm", algorithm);
    writer.text("backend", backend);
    writer.shared("format_version", Kind.INTEGER).put(0, FORMAT_VERSION);
    writer.commit();
  }

  @Override
  public void close() {
    writer.close();
  }
}
