package io.github.beamslot.files.spi;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.NumericArray;
import io.github.beamslot.files.internal.array.Shapes;
import io.github.beamslot.files.internal.array.Variable;
import io.github.beamslot.files.spi.SideInput.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A user's file of channels, read one sample at a time by any number of threads. Every refusal is a
 * {@link BadInputException} that names the file.
 */
public final class ChannelFile implements AutoCloseable {
  /** The most samples in a file. */
  public static final int MOST_SAMPLES = 100_000_000;

  /**
   * How to read the channels.
   *
   * @param variable their name, if not H
   * @param axes the file's order of axes as a list or a tool's name, if not the default
   * @param uplink whether to swap stations with users and tx with rx, without conjugating
   */
  public record Options(@Nullable String variable, @Nullable String axes, boolean uplink) {}

  private final Path path;
  private final ArrayFile file;
  private final Variable variable;
  private final AxisMap axes;
  private final Map<String, Optional<SideInput>> sideInputs = new HashMap<>();
  private final List<String> notices;
  private @Nullable NumericArray channels;

  private ChannelFile(Path path, ArrayFile file, Options options) {
    this.path = path;
    this.file = file;
    Variable stored = channelVariable(options.variable);
    variable = within(stored.name(), stored::asNumbers);
    axes = within(stored.name(), () -> mapAxes(options));
    notices = new ArrayList<>(axes.notices());
    if (samples() > MOST_SAMPLES) {
      throw new BadInputException("it has " + samples() + " samples; the limit is " + MOST_SAMPLES);
    }
  }

  /** Opens a file and reads its headers. The channels are unpacked on the first {@link #read}. */
  public static ChannelFile open(Path path, Options options) {
    ArrayFile file = ArrayFile.open(path);
    try {
      return within(path, () -> new ChannelFile(path, file, options));
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the sizes of one sample. */
  public Dimensions dimensions() {
    return axes.dimensions();
  }

  /** Returns the number of samples: 1 if there is no sample axis. */
  public int samples() {
    return sampleAxis().orElse(1);
  }

  /** Returns the length of the sample axis, if there is one. */
  public OptionalInt sampleAxis() {
    return axes.samples();
  }

  /** Returns the number that users of this file give the first station, user or sample. */
  public int firstIndex() {
    return isMatlab() ? 1 : 0;
  }

  /** Reads a sample in the order of {@link Dimensions#index}, refusing NaN and infinity. */
  public void read(int sample, double[] into) {
    within(
        path,
        () -> {
          channels().read(axes.slice(sample), into);
          Entries.requireFinite(
              into,
              entry ->
                  Entries.name(
                      variable.name(),
                      axes.indexInFile(sample, entry),
                      variable.cellAxes(),
                      isMatlab()));
          return into;
        });
  }

  /** Returns each user's station, counted from 0, if the file gives it. */
  public Optional<int[]> serving(int sample) {
    int first = firstIndex();
    int last = first + dimensions().stations() - 1;
    String wording =
        "a station from "
            + first
            + " to "
            + last
            + " (stations count from 0 in NumPy files and from 1 in MATLAB files)";
    Rule rule =
        new Rule(
            "serving",
            "user",
            dimensions().users(),
            x -> x >= first && x <= last && x == Math.rint(x),
            wording);
    return values(rule, sample)
        .map(stations -> Arrays.stream(stations).mapToInt(x -> (int) x - first).toArray());
  }

  /** Returns each station's power in watts, if the file gives it. */
  public Optional<double[]> powerWatts(int sample) {
    return values(
        new Rule(
            "power",
            "station",
            dimensions().stations(),
            x -> x >= 0 && Double.isFinite(x),
            "finite and 0 or more, in watts (not dBm)"),
        sample);
  }

  /** Returns each user's noise power per sub-channel in watts, if the file gives it. */
  public Optional<double[]> noiseWatts(int sample) {
    return values(
        new Rule(
            "noise",
            "user",
            dimensions().users(),
            x -> x > 0 && Double.isFinite(x),
            "finite and above 0, in watts (not dBm)"),
        sample);
  }

  /** Returns a line that says how the channels are read. */
  public String describe() {
    return variable.name()
        + " "
        + Shapes.describe(variable.shape())
        + " "
        + variable.type()
        + " from "
        + path
        + " ("
        + file.format()
        + ") as "
        + axes.describe();
  }

  /** Returns what users should know of how the file has been read so far. */
  public synchronized List<String> notices() {
    return List.copyOf(notices);
  }

  @Override
  public void close() {
    file.close();
  }

  Path path() {
    return path;
  }

  boolean isMatlab() {
    return file.format().isMatlab();
  }

  /** Returns a variable other than the channels. MATLAB's [] stands for none. */
  Optional<Variable> find(String name) {
    return file.find(name)
        .filter(other -> !other.name().equals(variable.name()))
        .filter(other -> !(isMatlab() && Arrays.equals(other.shape(), new int[2])));
  }

  List<String> names() {
    return file.variables().stream().map(Variable::name).toList();
  }

  Optional<double[]> values(Rule rule, int sample) {
    return within(path, () -> sideInput(rule).map(input -> input.values(sample).clone()));
  }

  private synchronized Optional<SideInput> sideInput(Rule rule) {
    return sideInputs.computeIfAbsent(
        rule.name(),
        name -> {
          Optional<SideInput> input =
              find(name).map(stored -> new SideInput(rule, stored, sampleAxis(), isMatlab()));
          input.flatMap(SideInput::notice).ifPresent(notices::add);
          return input;
        });
  }

  private synchronized NumericArray channels() {
    if (channels == null) {
      NumericArray stored = within(variable.name(), variable::open);
      OptionalInt position = axes.samplePosition();
      channels = position.isPresent() ? stored.slicedAlong(position.getAsInt()) : stored;
    }
    return channels;
  }

  private Variable channelVariable(@Nullable String asked) {
    if (file.format() == ArrayFile.Format.NPY) {
      return file.variables().get(0);
    }
    String name = asked == null ? ArrayFile.ONLY_ARRAY : asked;
    List<String> names = names();
    String hint =
        names.isEmpty()
            ? ", nor any other"
            : Spelling.hint(name, names) + " Name the channels with --var; 'inspect' lists them.";
    return file.find(name)
        .orElseThrow(() -> new BadInputException("there is no variable '" + name + "'" + hint));
  }

  private AxisMap mapAxes(Options options) {
    int[] shape = variable.shape();
    AxisNames names = new AxisNames(variable, isMatlab());
    if (options.axes != null) {
      return new AxisMap(shape, names.parse(options.axes), options.uplink);
    }
    long served = find("serving").map(serving -> Shapes.entries(serving.shape())).orElse(0L);
    boolean usersConfirmed = shape.length > 1 && served > 1 && served == shape[1];
    return new AxisMap(shape, names.byDefault(usersConfirmed), options.uplink);
  }
}
