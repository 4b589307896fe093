package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.channel.spi.Neighbours;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.sim.internal.scenario.FileCache;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.support.spi.Memory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's channel file: one sample a slot, repeated, and the same in every drop. */
final class FileChannels implements ChannelSource {
  private static final FileCache<FileChannels> CACHE = new FileCache<>();

  /** A file that would take more of the heap than this is read again in each drop. */
  private static final double MOST_HEAP_SHARE = 0.125;

  /** An option of solve in a message about the file, which has a key here. */
  private static final Pattern OPTION = Pattern.compile("--(var|axes|gains|delays|serving)\\b");

  /** All that decides what is made of a file. */
  private record Reading(
      ChannelFile.Options options,
      @Nullable String powerName,
      @Nullable String noiseName,
      double amplitude,
      int neighbours) {}

  private final Path path;
  private final ChannelFile.Options options;
  private final double amplitude;
  private final int neighbours;
  private final Dimensions dimensions;
  private final int samples;
  private final double[] gains;
  private final int[] serving;
  private final Optional<double[]> powerWatts;
  private final Optional<double[]> noiseWatts;
  private final List<String> notices;
  private final List<double[]> kept = new ArrayList<>();

  private FileChannels(Path path, Reading reading) {
    neighbours = reading.neighbours;
    this.path = path;
    options = reading.options;
    amplitude = reading.amplitude;
    try (ChannelFile file = ChannelFile.open(path, options)) {
      dimensions = file.dimensions();
      samples = file.samples();
      Memory.require("one sample of " + path, 3.0 * sampleBytes());
      Optional<IntFunction<double[]>> power = file.powerWatts(reading.powerName);
      Optional<IntFunction<double[]>> noise = file.noiseWatts(reading.noiseName);
      powerWatts = power.map(values -> values.apply(0));
      noiseWatts = noise.map(values -> values.apply(0));
      gains = new double[dimensions.stations() * dimensions.users()];
      scan(file);
      power.ifPresent(values -> requireConstant("power", values));
      noise.ifPresent(values -> requireConstant("noise", values));
      if (file.serving(0).isPresent()) {
        requireConstant("serving", sample -> file.serving(sample).orElseThrow());
      }
      serving = file.serving(0).orElseGet(this::strongestStations);
      notices =
          Stream.concat(file.warnings().stream(), file.notices().stream())
              .map(FileChannels::withKeys)
              .toList();
    }
  }

  static FileChannels of(Settings settings) {
    if (!settings.has("channel.file")) {
      throw settings.refuse("channel.model", "that needs channel.file");
    }
    Path path = settings.path("channel.file");
    String delays = textOrNull(settings, "channel.delays");
    Reading reading =
        new Reading(
            new ChannelFile.Options(
                textOrNull(settings, "channel.var"),
                textOrNull(settings, "channel.axes"),
                settings.flag("channel.uplink"),
                textOrNull(settings, "channel.gains"),
                delays,
                delays == null ? null : settings.whole("network.subchannels"),
                delays == null ? null : settings.number("network.subchannel_khz"),
                textOrNull(settings, "channel.serving")),
            textOrNull(settings, "channel.power_var"),
            textOrNull(settings, "channel.noise_var"),
            StrictMath.pow(10, -settings.number("channel.extra_loss_db") / 20),
            settings.whole("channel.neighbours"));
    try {
      return CACHE.get(path, reading.toString(), () -> new FileChannels(path, reading));
    } catch (BadInputException refusal) {
      throw new BadInputException(withKeys(String.valueOf(refusal.getMessage())), refusal);
    }
  }

  private static @Nullable String textOrNull(Settings settings, String key) {
    return settings.has(key) ? settings.text(key) : null;
  }

  /** Puts a scenario's keys in place of the options of solve. */
  private static String withKeys(String message) {
    return OPTION
        .matcher(message)
        .replaceAll("channel.$1")
        .replace(" --subchannels N --spacing-khz X", "")
        .replaceAll("--(power|noise) takes", "channel.$1_var takes");
  }

  @Override
  public Dimensions dimensions() {
    return dimensions;
  }

  @Override
  public Dimensions keptDimensions() {
    return Neighbours.layout(dimensions, neighbours);
  }

  @Override
  public long bytesPerDrop() {
    return (kept.isEmpty() ? sampleBytes() : 0) + KeptChannels.bytes(dimensions, keptDimensions());
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  @Override
  public void override(Problem.Builder problem) {
    powerWatts.ifPresent(problem::powerWatts);
    noiseWatts.ifPresent(problem::noiseWatts);
  }

  @Override
  public SlotChannels open(long seed, int drop, Allowance allowance) {
    if (!kept.isEmpty()) {
      return new SlotChannels(
          KeptChannels.of(new Replay(kept::get), neighbours), seed, drop, () -> {});
    }
    ChannelFile file = ChannelFile.open(path, options);
    double[] buffer = new double[2 * dimensions.entries()];
    return new SlotChannels(
        KeptChannels.of(new Replay(sample -> read(file, sample, buffer)), neighbours),
        seed,
        drop,
        file::close);
  }

  /** Reads the whole file once, so that a fault in it shows before any drop runs. */
  private void scan(ChannelFile file) {
    boolean keep = (double) sampleBytes() * samples <= MOST_HEAP_SHARE * Memory.available();
    double[] buffer = new double[2 * dimensions.entries()];
    int linkLength = buffer.length / gains.length;
    for (int sample = 0; sample < samples; sample++) {
      read(file, sample, buffer);
      for (int link = 0; link < gains.length; link++) {
        double energy = 0;
        for (int i = link * linkLength; i < (link + 1) * linkLength; i++) {
          energy += buffer[i] * buffer[i];
        }
        gains[link] += 2 * energy / linkLength / samples;
      }
      if (keep) {
        kept.add(buffer.clone());
      }
    }
  }

  private void requireConstant(String variable, IntFunction<?> values) {
    Object first = values.apply(0);
    for (int sample = 1; sample < samples; sample++) {
      if (!Objects.deepEquals(values.apply(sample), first)) {
        throw new BadInputException(
            path
                + ": '"
                + variable
                + "' differs between samples 0 and "
                + sample
                + "; in a simulation the samples are slots of one drop, and it must hold for all");
      }
    }
  }

  private double[] read(ChannelFile file, int sample, double[] buffer) {
    file.read(sample, buffer);
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] *= amplitude;
    }
    return buffer;
  }

  private int[] strongestStations() {
    int users = dimensions.users();
    return IntStream.range(0, users)
        .map(
            user ->
                IntStream.range(0, dimensions.stations())
                    .boxed()
                    .max(Comparator.comparingDouble(station -> gains[station * users + user]))
                    .orElseThrow())
        .toArray();
  }

  private long sampleBytes() {
    return 2L * Double.BYTES * dimensions.entries();
  }

  private final class Replay implements ChannelDrop {
    private final IntFunction<double[]> reader;
    private double[] current = new double[0];
    private int currentSample = -1;

    Replay(IntFunction<double[]> reader) {
      this.reader = reader;
    }

    @Override
    public Dimensions dimensions() {
      return dimensions;
    }

    @Override
    public int serving(int user) {
      return serving[user];
    }

    @Override
    public double gain(int station, int user) {
      return gains[station * dimensions.users() + user];
    }

    @Override
    public void fill(int slot, int user, double[] channels) {
      int sample = slot % samples;
      if (sample != currentSample) {
        current = reader.apply(sample);
        currentSample = sample;
      }
      for (int station = 0; station < dimensions.stations(); station++) {
        int start = dimensions.index(station, user, 0, 0, 0);
        System.arraycopy(current, start, channels, start, channels.length / gains.length);
      }
    }
  }
}
