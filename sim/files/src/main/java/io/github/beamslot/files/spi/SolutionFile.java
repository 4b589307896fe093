package io.github.beamslot.files.spi;

import static io.github.beamslot.files.spi.SolutionVariable.HISTORY;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.files.internal.Axis;
import io.github.beamslot.files.internal.array.ArrayWriter;
import io.github.beamslot.files.internal.array.OutputArray;
import io.github.beamslot.files.internal.array.OutputArray.Kind;
import io.github.beamslot.files.internal.array.RaggedRows;
import io.github.beamslot.support.spi.Memory;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The file that {@code solve} writes. Its variables are listed in docs/solve.md. */
public final class SolutionFile implements AutoCloseable {
  /** Raised when a variable changes its meaning or goes; new ones may come without that. */
  private static final int FORMAT_VERSION = 1;

  /** The values in one piece of the unpadded histories: 1 GB, which a .mat variable holds. */
  private static final int PIECE = 125_000_000;

  /** Padding that a .mat file cannot compress is mentioned from this size on. */
  private static final double NOTABLE_PADDING_BYTES = 1e8;

  private final Path target;
  private final ProblemFile problems;
  private final String algorithm;
  private final int samples;
  private final int firstIndex;
  private final ArrayWriter writer;
  private final List<OutputArray> arrays = new ArrayList<>();
  private final @Nullable RaggedRows histories;
  private final BitSet solved = new BitSet();
  private String backend = "";
  private boolean ended;

  /**
   * Starts a file, refusing at once one that is too large for its format or for the disk.
   *
   * @param history whether to keep the objective of every iteration
   */
  public SolutionFile(Path target, ProblemFile problems, String algorithm, boolean history) {
    this(target, problems, algorithm, history, problems.channels().sampleAxis());
  }

  private SolutionFile(
      Path target, ProblemFile problems, String algorithm, boolean history, OptionalInt samples) {
    this.target = target;
    this.problems = problems;
    this.algorithm = algorithm;
    this.samples = samples.orElse(1);
    firstIndex = ArrayWriter.isMatlab(target) ? 1 : 0;
    writer = new ArrayWriter(target, samples);
    try {
      for (SolutionVariable variable : SolutionVariable.ALL) {
        arrays.add(writer.perSample(variable.title, variable.kind, variable.shape(problems)));
      }
      histories = history ? writer.raggedRows() : null;
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  /** Stores a sample's solution. Any thread may call it. */
  public void put(int sample, Problem problem, Solution solution, double seconds) {
    List<double[]> values = new ArrayList<>(arrays.size());
    for (SolutionVariable variable : SolutionVariable.ALL) {
      values.add(variable.of(problem, solution, seconds, firstIndex));
    }
    store(
        sample,
        values,
        histories == null ? new double[0] : solution.objective(),
        solution.backend());
  }

  /**
   * Writes the file, once every sample has been put. The size of the histories is known only now,
   * so they give way to the solutions where both do not fit.
   *
   * @return warnings of what had to change
   */
  public synchronized List<String> commit() {
    if (ended) {
      throw new UncheckedIOException(
          "interrupted before " + target + " was written", new InterruptedIOException());
    }
    ended = true;
    List<String> warnings = new ArrayList<>();
    try {
      if (histories != null) {
        addHistories(histories).ifPresent(warnings::add);
      }
    } catch (BadInputException | UncheckedIOException noRoom) {
      warnings.add(withoutHistories(noRoom));
    }
    writer.text("algorithm", algorithm);
    writer.text("backend", backend);
    writer.shared("format_version", Kind.INTEGER).put(0, FORMAT_VERSION);
    try {
      writer.commit();
    } catch (UncheckedIOException noRoom) {
      if (histories == null) {
        throw noRoom;
      }
      warnings = List.of(withoutHistories(noRoom));
      writer.commit();
    }
    return warnings;
  }

  /**
   * Ends a job that failed or was interrupted: writes the samples that were put to a new file
   * beside the target, with their indices as {@code sample}, and ignores any that come later.
   *
   * @return a sentence on that file, if there was anything to save
   */
  public synchronized Optional<String> saveFinished() {
    boolean nothing = ended || solved.isEmpty();
    ended = true;
    if (nothing) {
      return Optional.empty();
    }
    Path path = unusedName();
    int count = solved.cardinality();
    int first = firstIndex + problems.channels().span(Axis.SAMPLE).start();
    try (SolutionFile partial =
        new SolutionFile(path, problems, algorithm, histories != null, OptionalInt.of(count))) {
      OutputArray indices = partial.writer.perSample("sample", Kind.INTEGER);
      for (int row = 0, sample = -1; row < count; row++) {
        sample = solved.nextSetBit(sample + 1);
        List<double[]> values = new ArrayList<>();
        for (OutputArray array : arrays) {
          values.add(array.get(sample));
        }
        partial.store(
            row, values, histories == null ? new double[0] : histories.get(sample), backend);
        indices.put(row, first + sample);
      }
      partial.commit();
    }
    return Optional.of(
        "the "
            + count
            + " finished samples of "
            + samples
            + " are in "
            + path
            + ", with their indices as 'sample'");
  }

  @Override
  public synchronized void close() {
    ended = true;
    writer.close();
  }

  private synchronized void store(
      int sample, List<double[]> values, double[] history, String usedBackend) {
    if (ended) {
      return;
    }
    for (int i = 0; i < arrays.size(); i++) {
      arrays.get(i).put(sample, values.get(i));
    }
    if (histories != null) {
      histories.put(sample, history);
    }
    backend = sample == 0 || backend.isEmpty() ? usedBackend : backend;
    solved.set(sample);
  }

  private Optional<String> addHistories(RaggedRows rows) {
    long padded = (long) samples * rows.longest();
    String size = Memory.describe((double) padded * Double.BYTES);
    if (!writer.holds(padded)) {
      addUnpadded(rows);
      return Optional.of(
          HISTORY
              + " would take "
              + size
              + ", more than a .mat variable holds, so it is stored without padding: split"
              + " objective_values by objective_lengths");
    }
    writer.padded(HISTORY, rows);
    boolean notable = (double) (padded - rows.total()) * Double.BYTES > NOTABLE_PADDING_BYTES;
    return notable && ArrayWriter.isMatlab(target)
        ? Optional.of(
            HISTORY
                + " takes "
                + size
                + "; an .npz file compresses it, and --no-history leaves it out")
        : Optional.empty();
  }

  private void addUnpadded(RaggedRows rows) {
    OutputArray lengths = writer.perSample(HISTORY + "_lengths", Kind.INTEGER);
    List<OutputArray> pieces = new ArrayList<>();
    for (long done = 0; done < rows.total(); done += PIECE) {
      String name = HISTORY + "_values" + (done == 0 ? "" : "_" + (pieces.size() + 1));
      pieces.add(writer.column(name, (int) Math.min(PIECE, rows.total() - done)));
    }
    long next = 0;
    for (int sample = 0; sample < samples; sample++) {
      double[] history = rows.get(sample);
      lengths.put(sample, history.length);
      for (double value : history) {
        pieces.get((int) (next / PIECE)).put((int) (next++ % PIECE), value);
      }
    }
  }

  private String withoutHistories(RuntimeException cause) {
    writer.remove(HISTORY);
    return HISTORY + " is left out, so that the solutions are kept: " + cause.getMessage();
  }

  private Path unusedName() {
    String name = target.toString();
    int dot = name.lastIndexOf('.');
    for (int number = 1; ; number++) {
      String mark = ".partial" + (number == 1 ? "" : number);
      Path path = Path.of(name.substring(0, dot) + mark + name.substring(dot));
      if (!Files.exists(path)) {
        return path;
      }
    }
  }
}
