package io.github.beamslot.files.spi;

import static io.github.beamslot.files.internal.array.ArrayFile.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.files.internal.Axis;
import io.github.beamslot.files.internal.Channels;
import io.github.beamslot.files.internal.Companions;
import io.github.beamslot.files.internal.GivenInput;
import io.github.beamslot.files.internal.SideInput;
import io.github.beamslot.files.internal.SideInput.Rule;
import io.github.beamslot.files.internal.Span;
import io.github.beamslot.files.internal.array.ArrayFile;
import io.github.beamslot.files.internal.array.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A user's file of channels, read one sample at a time by any number of threads. Every refusal is a
 * {@link BadInputException} that names the file.
 */
public final class ChannelFile implements AutoCloseable {
  /** The most samples in a file. */
  public static final int MOST_SAMPLES = 100_000_000;

  private static final String STRONGEST = "strongest";
  private static final String PAIRS = "pairs";

  /**
   * How to read the channels, as the options of {@code solve} say it. Null stands for not given.
   *
   * @param variable their name if not H, or the names of their real and imaginary parts
   * @param axes the file's order of axes as a list or a tool's name
   * @param uplink whether to swap stations with users and tx with rx, without conjugating
   * @param gains amplitude, power or db
   * @param delays the name of the paths' delays, in seconds
   * @param subchannels how many to sum the paths into
   * @param spacingKhz how far apart those are
   * @param serving pairs, strongest, a list or a variable's name
   */
  public record Options(
      @Nullable String variable,
      @Nullable String axes,
      boolean uplink,
      @Nullable String gains,
      @Nullable String delays,
      @Nullable Integer subchannels,
      @Nullable Double spacingKhz,
      @Nullable String serving) {
    /** No option given. */
    public static final Options DEFAULT = new Options(null, null, false);

    /** Reads amplitudes on sub-channels. */
    public Options(@Nullable String variable, @Nullable String axes, boolean uplink) {
      this(variable, axes, uplink, null, null, null, null, null);
    }
  }

  private final String label;
  private final ArrayFile file;
  private final Channels channels;
  private final List<String> notices = new ArrayList<>();
  private final List<String> used = new ArrayList<>();
  private final Optional<IntFunction<int[]>> serving;

  private ChannelFile(String label, ArrayFile file, Options options) {
    this.label = label;
    this.file = file;
    channels = new Channels(file, options);
    if (samples() > MOST_SAMPLES) {
      throw new BadInputException("it has " + samples() + " samples; the limit is " + MOST_SAMPLES);
    }
    serving = chooseServing(options.serving);
  }

  /** Opens a file and reads its headers. The channels are unpacked on the first {@link #read}. */
  public static ChannelFile open(Path path, Options options) {
    ArrayFile file = ArrayFile.open(path);
    try {
      return within(path, () -> new ChannelFile(path.toString(), file, options));
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Reads arrays in memory as it would an .npz file of them. */
  public static ChannelFile of(InputArrays arrays, Options options) {
    return within(
        arrays.label, () -> new ChannelFile(arrays.label, ArrayFile.of(arrays.variables), options));
  }

  /** Returns the sizes of one sample. */
  public Dimensions dimensions() {
    return channels.dimensions();
  }

  /** Returns the number of samples: 1 if there is no sample axis. */
  public int samples() {
    return span(Axis.SAMPLE).count();
  }

  /** Returns the length of the sample axis, if there is one. */
  public OptionalInt sampleAxis() {
    return channels.axes().samples().isPresent() ? OptionalInt.of(samples()) : OptionalInt.empty();
  }

  /** Returns the number that users of this file give the first station, user or sample. */
  public int firstIndex() {
    return isMatlab() ? 1 : 0;
  }

  /** Reads a sample in the order of {@link Dimensions#index}, refusing NaN and infinity. */
  public void read(int sample, double[] into) {
    within(
        label,
        () -> {
          channels.read(sample, into);
          return into;
        });
  }

  /** Returns each user's station, counted from 0, unless it is to be the strongest. */
  public Optional<int[]> serving(int sample) {
    return serving.map(stations -> stations.apply(sample));
  }

  /**
   * Returns each station's power in watts by sample, if there is any. Its arrays may be shared.
   *
   * @param given a number, a list or a variable's name; null for the variable 'power'
   */
  public Optional<IntFunction<double[]>> powerWatts(@Nullable String given) {
    return input(
        "power",
        "--power",
        given,
        rule(
            Axis.STATION,
            x -> x >= 0 && Double.isFinite(x),
            "finite and 0 or more, in watts (not dBm)"));
  }

  /** Returns each user's noise power per sub-channel, as {@link #powerWatts} does the power. */
  public Optional<IntFunction<double[]>> noiseWatts(@Nullable String given) {
    return input(
        "noise",
        "--noise",
        given,
        rule(
            Axis.USER, x -> x > 0 && Double.isFinite(x), "finite and above 0, in watts (not dBm)"));
  }

  /** Returns a line that says how the channels are read. */
  public String describe() {
    return channels.describe(label + " (" + file.format() + ")");
  }

  /** Returns the choices that were made in reading the file so far. */
  public List<String> notices() {
    List<String> all = new ArrayList<>(channels.notices());
    all.addAll(notices);
    return all;
  }

  /** Returns the signs, in what was read so far, that another reading was meant. */
  public List<String> warnings() {
    return within(label, channels::warnings);
  }

  @Override
  public void close() {
    file.close();
  }

  /** Returns the file's name, or what stands for it. */
  String path() {
    return label;
  }

  boolean isMatlab() {
    return file.format().isMatlab();
  }

  Span span(Axis axis) {
    return channels.axes().span(axis);
  }

  /** Returns a variable other than the channels. MATLAB's [] stands for none. */
  Optional<Variable> find(String name) {
    return file.find(name)
        .filter(other -> !other.name().equals(channels.name()))
        .filter(other -> !(isMatlab() && Arrays.equals(other.shape(), new int[2])));
  }

  /** Returns the names, in the file and beside the channels, that no option has asked for. */
  List<String> unusedNames() {
    List<String> names = new ArrayList<>();
    file.variables().forEach(variable -> names.add(variable.name()));
    if (!Companions.lastPart(channels.name()).equals(channels.name())) {
      Companions.siblings(file, channels.name()).forEach(variable -> names.add(variable.name()));
    }
    names.removeAll(used);
    return names;
  }

  /** Returns whether an input was taken from an option, or from the variable of its own name. */
  boolean isGiven(String name) {
    return used.contains(name);
  }

  Rule rule(Axis owner, DoublePredicate valid, String wording) {
    return new Rule(owner.toString(), span(owner), valid, wording);
  }

  /** Returns an input by sample: what its option gives, or else the variable of its name. */
  Optional<IntFunction<double[]>> input(
      String name, String option, @Nullable String given, Rule rule) {
    return within(label, () -> sideInput(name, option, given, rule)).map(this::bySample);
  }

  private IntFunction<double[]> bySample(SideInput input) {
    return sample -> within(label, () -> input.values(sample));
  }

  private Optional<SideInput> sideInput(
      String name, String option, @Nullable String given, Rule rule) {
    Optional<Variable> stored =
        given == null ? find(name) : Optional.of(GivenInput.variable(file, option, given));
    if (stored.isEmpty()) {
      return Optional.empty();
    }
    noteReplaced(name, stored.get().name());
    SideInput input = new SideInput(rule, stored.get(), channels.axes().samples(), isMatlab());
    input.notice().ifPresent(notices::add);
    return Optional.of(input);
  }

  private void noteReplaced(String name, String source) {
    used.add(name);
    used.add(source);
    if (!source.equals(name) && find(name).isPresent()) {
      notices.add("the " + name + " on the command line takes the place of the file's");
    }
  }

  private Optional<IntFunction<int[]>> chooseServing(@Nullable String given) {
    Span stations = span(Axis.STATION);
    if (STRONGEST.equals(given) || PAIRS.equals(given)) {
      noteReplaced("serving", "--serving");
      return STRONGEST.equals(given) ? Optional.empty() : Optional.of(pairs(stations));
    }
    int first = firstIndex() + stations.start();
    int last = first + stations.count() - 1;
    String wording =
        "a station from "
            + first
            + " to "
            + last
            + " (stations count from 0 in NumPy files and from 1 in MATLAB files)";
    Rule rule = rule(Axis.USER, x -> x >= first && x <= last && x == Math.rint(x), wording);
    if (given != null && GivenInput.numbers(given).isEmpty() && file.find(given).isEmpty()) {
      throw new BadInputException(
          "--serving is '" + given + "'; it must be pairs, strongest, a list or a variable's name");
    }
    Optional<SideInput> input = sideInput("serving", "--serving", given, rule);
    if (input.isEmpty() && stations.count() > 1) {
      notices.add(
          "no 'serving' is given, so each user is served by the station whose channel has most"
              + " energy (--serving strongest)."
              + (stations.whole() == span(Axis.USER).whole()
                  ? " If user i belongs to station i, give --serving pairs"
                  : " --serving NAME takes the stations from a variable"));
    }
    return input.map(this::bySample).map(values -> sample -> fromZero(values.apply(sample), first));
  }

  private IntFunction<int[]> pairs(Span stations) {
    Span users = span(Axis.USER);
    int shift = users.start() - stations.start();
    if (shift < 0 || shift + users.count() > stations.count()) {
      throw new BadInputException(
          "--serving pairs gives user i station i, and not every user's is among " + dimensions());
    }
    int[] own = new int[users.count()];
    Arrays.setAll(own, user -> user + shift);
    return sample -> own.clone();
  }

  private static int[] fromZero(double[] stations, int first) {
    int[] indices = new int[stations.length];
    for (int user = 0; user < indices.length; user++) {
      indices[user] = (int) stations[user] - first;
    }
    return indices;
  }
}
