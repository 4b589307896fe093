package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A drop of the full TR 38.901 channel. */
public final class ClusteredDrop extends PlacedDrop {
  /** A network whose waves take more memory than this draws them again whenever it needs them. */
  private static final long MOST_WAVE_BYTES = 128L << 20;

  private final TimeSeries series;
  private final AntennaPairs pairs;
  private final WaveSum waveSum;
  private final int linkLength;

  /** By user and station. */
  private final double[][] gains;

  private final Waves[] @Nullable [] keptWaves;

  /** By user, term and entry of all its links: the series' coefficients in the user's window. */
  private final double[][][] coefficients;

  private final int[] windows;
  private final double[] userChannels;

  public ClusteredDrop(Deployment deployment, TimeSeries series) {
    super(deployment);
    this.series = series;
    Dimensions sizes = dimensions();
    pairs = new AntennaPairs(infrastructure);
    waveSum = new WaveSum(infrastructure.settings(), pairs, series);
    linkLength = 2 * sizes.subchannels() * sizes.rxAntennas() * sizes.txAntennas();
    userChannels = new double[sizes.stations() * linkLength];
    // A window of one slot is used at once, so all users can share its coefficients' space.
    int owners = series.slots() == 1 ? 1 : sizes.users();
    coefficients = new double[owners][series.terms()][userChannels.length];
    windows = new int[sizes.users()];
    Arrays.fill(windows, -1);
    gains = new double[sizes.users()][];
    keptWaves = new Waves[sizes.users()][];
    boolean keep = waveBytes(sizes, pairs) <= MOST_WAVE_BYTES;
    for (int user = 0; user < sizes.users(); user++) {
      Coupling[] couplings = couplings(user);
      gains[user] = Arrays.stream(couplings).mapToDouble(Coupling::meanGain).toArray();
      keptWaves[user] = keep ? waves(user, couplings) : null;
    }
  }

  /** Bounds the memory that a drop needs beside its {@link Deployment}. */
  public static long bytes(ChannelSettings settings) {
    Dimensions sizes = settings.dimensions();
    AntennaPairs pairs = new AntennaPairs(new Infrastructure(Environment.UMI, settings));
    long oneUser = 2L * Double.BYTES * sizes.entries() / sizes.users();
    return Math.min(waveBytes(sizes, pairs), MOST_WAVE_BYTES)
        + TimeSeries.mostBytes(settings)
        + WaveSum.bytesPerTerm(sizes)
        + 2 * oneUser;
  }

  private static long waveBytes(Dimensions sizes, AntennaPairs pairs) {
    return Waves.bytes(pairs) * sizes.stations() * sizes.users();
  }

  @Override
  public double gain(int station, int user) {
    return gains[user][station];
  }

  @Override
  public void fill(int slot, int user, double[] channels) {
    if (slot < 0) {
      throw new IllegalArgumentException("slot is " + slot + "; slots count from 0");
    }
    double[][] terms = coefficients[user % coefficients.length];
    int window = slot / series.slots();
    if (windows[user] != window || series.slots() == 1) {
      Waves[] kept = keptWaves[user];
      Waves[] waves = kept == null ? waves(user, couplings(user)) : kept;
      for (int station = 0; station < waves.length; station++) {
        waveSum.sum(waves[station], window, terms, station * linkLength);
      }
      windows[user] = window;
    }
    Vectors.combine(terms, series.weights(slot), terms.length, userChannels);
    Dimensions sizes = dimensions();
    for (int station = 0; station < sizes.stations(); station++) {
      int start = sizes.index(station, user, 0, 0, 0);
      System.arraycopy(userChannels, station * linkLength, channels, start, linkLength);
    }
  }

  /** Returns one link's matrices in a slot, without the work for the user's other links. */
  public double[] link(int station, int user, int slot) {
    List<Coupling> site =
        Coupling.ofSectors(deployment, infrastructure.layout().siteOf(station), user);
    Waves waves = new Waves(deployment, station, user, site.get(station % site.size()), pairs);
    double[][] terms = new double[series.terms()][linkLength];
    waveSum.sum(waves, slot / series.slots(), terms, 0);
    double[] matrices = new double[linkLength];
    Vectors.combine(terms, series.weights(slot), terms.length, matrices);
    return matrices;
  }

  private Coupling[] couplings(int user) {
    return IntStream.range(0, infrastructure.layout().sites())
        .mapToObj(site -> Coupling.ofSectors(deployment, site, user))
        .flatMap(List::stream)
        .toArray(Coupling[]::new);
  }

  private Waves[] waves(int user, Coupling[] couplings) {
    Waves[] waves = new Waves[couplings.length];
    Arrays.setAll(waves, s -> new Waves(deployment, s, user, couplings[s], pairs));
    return waves;
  }
}
