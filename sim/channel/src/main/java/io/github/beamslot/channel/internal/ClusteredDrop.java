package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Vectors;
import io.github.beamslot.channel.spi.Neighbours;
import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A drop of the full TR 38.901 channel. */
public final class ClusteredDrop extends PlacedDrop {
  /** The series' coefficients for one user, by term and entry of all its kept links. */
  private static final class Window {
    private final double[][] terms;
    private int number = -1;

    Window(int terms, int length) {
      this.terms = new double[terms][length];
    }
  }

  private final TimeSeries series;
  private final int linkLength;

  /** By user and station. */
  private final double[][] gains;

  private final Links links;

  /** By user and rank. A user beyond the budget has its waves drawn again whenever needed. */
  private final Waves[] @Nullable [] keptWaves;

  /** By user: the latest window, and an earlier one once it has been asked for again. */
  private final @Nullable Window[][] windows;

  private final @Nullable WaveSum[] waveSums;

  /** By worker: one user's channels, on their way from the series to their places. */
  private final double[][] userChannels;

  /** Draws a drop, which keeps waves up to a budget. Its values do not depend on that budget. */
  public ClusteredDrop(Deployment deployment, TimeSeries series, long waveBudgetBytes) {
    super(deployment);
    this.series = series;
    Dimensions layout = infrastructure.settings().keptDimensions();
    Team team = deployment.team();
    linkLength = 2 * layout.subchannels() * layout.rxAntennas() * layout.txAntennas();
    waveSums = new WaveSum[team.threads()];
    userChannels =
        new double[team.threads()][series.slots() == 1 ? 0 : layout.stations() * linkLength];
    windows = new Window[layout.users()][2];
    gains = new double[layout.users()][dimensions().stations()];
    keptWaves = new Waves[layout.users()][];
    long keepers = waveBudgetBytes / (Waves.bytes(infrastructure) * layout.stations());
    int[][] stations = new int[layout.users()][];
    team.forEach(layout.users(), (worker, user) -> stations[user] = survey(user, user < keepers));
    links = Neighbours.links(this, user -> stations[user]);
  }

  /** Bounds the memory that a drop needs beside its {@link Deployment}. */
  public static long bytes(
      Infrastructure infrastructure, TimeSeries series, Team team, long waveBudgetBytes) {
    Dimensions layout = infrastructure.settings().keptDimensions();
    long stations = infrastructure.settings().dimensions().stations();
    long waveBytes = Waves.bytes(infrastructure);
    long windowBytes =
        series.slots() == 1 ? 0 : 2L * Double.BYTES * layout.entries() * series.terms();
    long perWorker = 3 * stations * waveBytes + WaveSum.bytes(layout, series);
    return Math.min(waveBytes * layout.stations() * layout.users(), waveBudgetBytes)
        + 2 * windowBytes
        + team.threads() * perWorker
        + 3 * Double.BYTES * stations * layout.users();
  }

  /** Finds a user's mean gains and from them its kept stations, which it returns. */
  private int[] survey(int user, boolean keepWaves) {
    HexagonalLayout layout = infrastructure.layout();
    Coupling[] couplings = new Coupling[layout.sites()];
    ArrayView[] views = new ArrayView[gains[user].length];
    Arrays.setAll(couplings, site -> new Coupling(deployment, site, user));
    for (int station = 0; station < views.length; station++) {
      Coupling coupling = couplings[layout.siteOf(station)];
      views[station] = coupling.view(station);
      gains[user][station] = coupling.meanGain(views[station]);
    }
    int[] stations = keptStations(user);
    if (keepWaves) {
      keptWaves[user] =
          Arrays.stream(stations)
              .mapToObj(s -> new Waves(deployment, s, user, couplings[layout.siteOf(s)], views[s]))
              .toArray(Waves[]::new);
    }
    return stations;
  }

  @Override
  public double gain(int station, int user) {
    return gains[user][station];
  }

  @Override
  public Links links() {
    return links;
  }

  @Override
  public void fill(int slot, int user, double[] channels) {
    if (links.complete()) {
      fill(slot, new int[] {user}, channels);
      return;
    }
    for (int station = 0; station < dimensions().stations(); station++) {
      int start = dimensions().index(station, user, 0, 0, 0);
      System.arraycopy(link(station, user, slot), 0, channels, start, linkLength);
    }
  }

  @Override
  public void fill(int slot, int[] users, double[] kept) {
    int window = windowOf(slot);
    deployment
        .team()
        .forUsers(
            users,
            links.layout(),
            (worker, user) -> {
              if (series.slots() == 1) {
                int start = links.layout().index(0, user, 0, 0, 0);
                sum(worker, user, window, new double[][] {kept}, start, gains.length * linkLength);
              } else {
                fillFromSeries(worker, user, slot, kept);
              }
            });
  }

  /** Returns one link's matrices in a slot, kept or not, without the work for any other link. */
  public double[] link(int station, int user, int slot) {
    double[][] terms = new double[series.terms()][linkLength];
    waveSum(0).sum(draw(user, new int[] {station})[0], windowOf(slot), terms, 0);
    double[] matrices = new double[linkLength];
    Vectors.combine(terms, series.weights(slot), terms.length, matrices);
    return matrices;
  }

  private int windowOf(int slot) {
    if (slot < 0) {
      throw new IllegalArgumentException("slot is " + slot + "; slots count from 0");
    }
    return slot / series.slots();
  }

  private void fillFromSeries(int worker, int user, int slot, double[] kept) {
    int number = windowOf(slot);
    // Delayed channel knowledge reads two slots by turns, which may lie in two windows.
    Window latest = windows[user][0];
    int place = latest != null && number < latest.number ? 1 : 0;
    Window window = windows[user][place];
    if (window == null) {
      window = new Window(series.terms(), userChannels[worker].length);
      windows[user][place] = window;
    }
    if (window.number != number) {
      sum(worker, user, number, window.terms, 0, linkLength);
      window.number = number;
    }
    Vectors.combine(window.terms, series.weights(slot), series.terms(), userChannels[worker]);
    for (int rank = 0; rank < links.perUser(); rank++) {
      int start = links.layout().index(rank, user, 0, 0, 0);
      System.arraycopy(userChannels[worker], rank * linkLength, kept, start, linkLength);
    }
  }

  /** Sums each of a user's kept links, the first at {@code start} and the rest a stride apart. */
  private void sum(int worker, int user, int window, double[][] terms, int start, int stride) {
    Waves[] waves = keptWaves[user];
    if (waves == null) {
      waves =
          draw(
              user, IntStream.range(0, links.perUser()).map(r -> links.station(r, user)).toArray());
    }
    for (int rank = 0; rank < waves.length; rank++) {
      waveSum(worker).sum(waves[rank], window, terms, start + rank * stride);
    }
  }

  private Waves[] draw(int user, int[] stations) {
    HexagonalLayout layout = infrastructure.layout();
    Waves[] waves = new Waves[stations.length];
    for (int i = 0; i < stations.length; ) {
      int site = layout.siteOf(stations[i]);
      Coupling coupling = new Coupling(deployment, site, user);
      for (; i < stations.length && layout.siteOf(stations[i]) == site; i++) {
        waves[i] = new Waves(deployment, stations[i], user, coupling, coupling.view(stations[i]));
      }
    }
    return waves;
  }

  private WaveSum waveSum(int worker) {
    WaveSum sum = waveSums[worker];
    if (sum == null) {
      sum = new WaveSum(infrastructure, series);
      waveSums[worker] = sum;
    }
    return sum;
  }
}
