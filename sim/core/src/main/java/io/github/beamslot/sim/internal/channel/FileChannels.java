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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A user's channel file: one sample a slot, repeated, and the same in every drop. */
final class FileChannels implements ChannelSource {
  private static final FileCache<FileChannels> CACHE = new FileCache<>();

  /** A file that would take more of the heap than this is read again in each drop. */
  private static final double MOST_HEAP_SHARE = 0.125;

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

  private FileChannels(Path path, ChannelFile.Options options, double amplitude, int neighbours) {
    this.neighbours = neighbours;
    this.path = path;
    this.options = options;
    this.amplitude = amplitude;
    try (ChannelFile file = ChannelFile.open(path, options)) {
      dimensions = file.dimensions();
      samples = file.samples();
      Memory.require("one sample of " + path, 3.0 * sampleBytes());
      powerWatts = file.powerWatts(0);
      noiseWatts = file.noiseWatts(0);
      gains = new double[dimensions.stations() * dimensions.users()];
      scan(file);
      serving = file.serving(0).orElseGet(this::strongestStations);
      notices = file.notices();
    }
  }

  static FileChannels of(Settings settings) {
    if (!settings.has("channel.file")) {
      throw settings.refuse("channel.model", "that needs channel.file");
    }
    Path path = settings.path("channel.file");
    ChannelFile.Options options =
        new ChannelFile.Options(
            settings.has("channel.var") ? settings.text("channel.var") : null,
            settings.has("channel.axes") ? settings.text("channel.axes") : null,
            settings.flag("channel.uplink"));
    double amplitude = StrictMath.pow(10, -settings.number("channel.extra_loss_db") / 20);
    int neighbours = settings.whole("channel.neighbours");
    return CACHE.get(
        path,
        options + " " + amplitude + " " + neighbours,
        () -> new FileChannels(path, options, amplitude, neighbours));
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
      requireSame(
          "serving",
          sample,
          file.serving(sample).map(Arrays::toString),
          file.serving(0).map(Arrays::toString));
      requireSame(
          "power",
          sample,
          file.powerWatts(sample).map(Arrays::toString),
          powerWatts.map(Arrays::toString));
      requireSame(
          "noise",
          sample,
          file.noiseWatts(sample).map(Arrays::toString),
          noiseWatts.map(Arrays::toString));
    }
  }

  private void requireSame(String variable, int sample, Object values, Object first) {
    if (!values.equals(first)) {
      throw new BadInputException(
          path
              + ": '"
              + variable
              + "' differs between samples 0 and "
              + sample
              + "; in a simulation the samples are slots of one drop, and it must hold for all");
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
