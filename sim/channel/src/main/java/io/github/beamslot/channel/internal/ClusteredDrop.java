package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Vectors;
import io.github.beamslot.channel.spi.Neighbours;
import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A drop of the full TR 38.901 channel. */
public final class ClusteredDrop extends PlacedDrop {
  /** For its mean gain and its rank. */
  private static final long BYTES_PER_LINK = 28;

  /** For its taps. */
  private static final long BYTES_PER_KEPT_LINK = 400;

  /** The series' coefficients for one user, by term and entry of all its kept links. */
  private static final class Window {
    private final double[][] terms;
    private int number = -1;

    Window(int terms, int length) {
      this.terms = new double[terms][length];
    }
  }

  /** One thread's work space. */
  private final class Worker {
    private final Coupling coupling = new Coupling(deployment);
    private final Waves waves = new Waves(infrastructure);
    private final WaveSum waveSum = new WaveSum(infrastructure, series);

    /** One user's channels, on their way from the series to their places. */
    private final double[] userChannels =
        new double[series.slots() == 1 ? 0 : layout.stations() * linkLength];
  }

  private final TimeSeries series;
  private final Dimensions layout;
  private final int linkLength;
  private final Worker[] workers;

  /** By user and station. */
  private final double[][] gains;

  private final Links links;

  /** By user and rank. A link beyond the budget has its waves drawn again whenever needed. */
  private final WaveStore.@Nullable Kept[][] keptWaves;

  /** By user: the latest window, and an earlier one once it has been asked for again. */
  private final @Nullable Window[][] windows;

  /** Draws a drop, which keeps waves up to a budget. Its values do not depend on that budget. */
  public ClusteredDrop(Deployment deployment, TimeSeries series, long waveBudgetBytes) {
    super(deployment);
    this.series = series;
    layout = infrastructure.settings().keptDimensions();
    linkLength = 2 * layout.subchannels() * layout.rxAntennas() * layout.txAntennas();
    Team team = deployment.team();
    workers = new Worker[team.threads()];
    Arrays.setAll(workers, worker -> new Worker());
    windows = new Window[layout.users()][2];
    gains = new double[layout.users()][dimensions().stations()];
    keptWaves = new WaveStore.Kept[layout.users()][layout.stations()];
    WaveStore store = new WaveStore(infrastructure, waveBudgetBytes);
    int[][] stations = new int[layout.users()][];
    team.forEach(
        layout.users(), (worker, user) -> stations[user] = survey(workers[worker], user, store));
    links = Neighbours.links(this, user -> stations[user]);
  }

  /** Estimates the memory that a drop needs beside its {@link Deployment}. */
  public static long bytes(
      Infrastructure infrastructure, TimeSeries series, Team team, long waveBudgetBytes) {
    Dimensions layout = infrastructure.settings().keptDimensions();
    long stations = infrastructure.settings().dimensions().stations();
    long windowBytes =
        series.slots() == 1 ? 0 : 2L * Double.BYTES * layout.entries() * series.terms();
    long raysBytes = 10L * Double.BYTES * Rays.MOST * infrastructure.layout().sites();
    return Math.min(WaveStore.expectedBytes(infrastructure), waveBudgetBytes)
        + 2 * windowBytes
        + team.threads() * (raysBytes + WaveSum.bytes(layout, series))
        + layout.users() * (BYTES_PER_LINK * stations + BYTES_PER_KEPT_LINK * layout.stations());
  }

  /** Finds a user's mean gains and from them its kept stations, which it returns. */
  private int[] survey(Worker worker, int user, WaveStore store) {
    HexagonalLayout sites = infrastructure.layout();
    Rays[] rays = new Rays[sites.sites()];
    Arrays.setAll(rays, site -> new Rays(deployment, site, user));
    Arrays.setAll(gains[user], s -> worker.coupling.meanGain(s, user, rays[sites.siteOf(s)]));
    int[] stations = keptStations(user);
    for (int rank = 0; rank < stations.length && store.hasRoom(); rank++) {
      worker.coupling.draw(stations[rank], user, rays[sites.siteOf(stations[rank])], worker.waves);
      keptWaves[user][rank] = store.keep(worker.waves);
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
            layout,
            (worker, user) -> {
              if (series.slots() == 1) {
                int start = layout.index(0, user, 0, 0, 0);
                sum(
                    workers[worker],
                    user,
                    window,
                    new double[][] {kept},
                    start,
                    gains.length * linkLength);
              } else {
                fillFromSeries(workers[worker], user, slot, kept);
              }
            });
  }

  /** Returns one link's matrices in a slot, kept or not, without the work for any other link. */
  public double[] link(int station, int user, int slot) {
    double[][] terms = new double[series.terms()][linkLength];
    Worker worker = workers[0];
    Rays rays = new Rays(deployment, infrastructure.layout().siteOf(station), user);
    worker.coupling.draw(station, user, rays, worker.waves);
    worker.waveSum.sum(worker.waves, windowOf(slot), terms, 0);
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

  private void fillFromSeries(Worker worker, int user, int slot, double[] kept) {
    int number = windowOf(slot);
    // Delayed channel knowledge reads two slots by turns, which may lie in two windows.
    Window latest = windows[user][0];
    int place = latest != null && number < latest.number ? 1 : 0;
    Window window = windows[user][place];
    if (window == null) {
      window = new Window(series.terms(), worker.userChannels.length);
      windows[user][place] = window;
    }
    if (window.number != number) {
      sum(worker, user, number, window.terms, 0, linkLength);
      window.number = number;
    }
    Vectors.combine(window.terms, series.weights(slot), series.terms(), worker.userChannels);
    for (int rank = 0; rank < links.perUser(); rank++) {
      int start = layout.index(rank, user, 0, 0, 0);
      System.arraycopy(worker.userChannels, rank * linkLength, kept, start, linkLength);
    }
  }

  /** Sums each of a user's kept links, the first at {@code start} and the rest a stride apart. */
  private void sum(Worker worker, int user, int window, double[][] terms, int start, int stride) {
    Rays rays = null;
    int site = -1;
    for (int rank = 0; rank < links.perUser(); rank++) {
      WaveStore.Kept kept = keptWaves[user][rank];
      if (kept != null) {
        kept.read(worker.waves);
      } else {
        int station = links.station(rank, user);
        if (rays == null || site != infrastructure.layout().siteOf(station)) {
          site = infrastructure.layout().siteOf(station);
          rays = new Rays(deployment, site, user);
        }
        worker.coupling.draw(station, user, rays, worker.waves);
      }
      worker.waveSum.sum(worker.waves, window, terms, start + rank * stride);
    }
  }
}
