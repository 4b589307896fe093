package io.github.beamslot.engine.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.internal.equations.CrowdedResiduals;
import io.github.beamslot.engine.internal.solvers.Driver;
import io.github.beamslot.kernels.spi.ProcessorBatching;

/**
 * What a solver holds, so that a job too large can be refused before anything is allocated. The
 * estimates are for matrices in the widest vector lanes, where they take most. Those that are given
 * only sizes are for equal cells.
 */
public final class Workspace {
  private static final int LANES = 8;

  /** A lone matrix of this order or more has the lanes to itself. */
  private static final int LEAST_COMPACT_ORDER = 24;

  /** The columns of a product that are formed at a time. */
  private static final int PANEL = 64;

  /** The best heard station's kept links over the mean, in the layouts of the built-in models. */
  private static final double UNEVENNESS = 1.7;

  private static final int COMPLEX_BYTES = 2 * Double.BYTES;

  private final boolean alone;
  private final boolean sparse;
  private final double stationMatrices;
  private final double userMatrices;
  private final double stations;
  private final double users;
  private final double tx;
  private final double rx;
  private final double streams;

  /** The users that a station keeps links to. */
  private final double heard;

  /** The rows of a station's matrices: its antennas, or fewer in the span of the channels. */
  private final double order;

  /** The users of the largest cell, for whom every station has room. */
  private final double places;

  private Workspace(Dimensions size, int streamCount, int linksPerUser, boolean alone) {
    this(
        size, streamCount, linksPerUser, Math.ceil((double) size.users() / size.stations()), alone);
  }

  private Workspace(
      Dimensions size, int streamCount, int linksPerUser, double places, boolean alone) {
    this.alone = alone;
    stations = size.stations();
    users = size.users();
    tx = size.txAntennas();
    rx = size.rxAntennas();
    streams = streamCount;
    stationMatrices = stations * size.subchannels();
    userMatrices = users * size.subchannels();
    sparse = linksPerUser < size.stations();
    heard = Math.min(users, Math.ceil(UNEVENNESS * users * linksPerUser / stations));
    order = Math.min(tx, heard * rx);
    this.places = places;
  }

  /**
   * Estimates the bytes that {@code newton}, the hungriest solver but for {@code auto}, needs. The
   * solution is counted, and the problem's own channels are not.
   */
  public static double bytes(Dimensions size, int streams) {
    return bytes(size, streams, size.stations());
  }

  /** Does {@link #bytes(Dimensions, int)} for users that each keep so many links. */
  public static double bytes(Dimensions size, int streams, int linksPerUser) {
    return new Workspace(size, streams, linksPerUser, /* alone= */ true).newton();
  }

  /** Estimates the bytes that one problem adds to a cohort of many. */
  public static double bytesPerSeat(Dimensions size, int streams) {
    return new Workspace(size, streams, size.stations(), /* alone= */ false).newton();
  }

  /** Estimates the most bytes that {@link Solver#solveAll} holds beyond {@link #bytes}. */
  public static double bytesForBatching(Dimensions size, int streams) {
    double each = bytesPerSeat(size, streams);
    int seats = ProcessorBatching.problemsAtOnce(1, size.subchannels(), (long) each);
    return seats == 1 ? 0 : Driver.mostBytes(seats, each);
  }

  /**
   * Estimates the bytes that {@code auto} holds beyond {@link #bytes} with its usual starts: their
   * closed forms, momentum, and the leaders' solutions. The starts of a small problem also take
   * {@link #bytesForBatching}.
   */
  public static double bytesForRacing(Dimensions size, int streams) {
    return new Workspace(size, streams, size.stations(), /* alone= */ true).racing();
  }

  /** Estimates {@link #bytes} and {@link #bytesForRacing} together, for a problem's own cells. */
  public static double bytesForItsCells(Problem problem) {
    Dimensions all = problem.dimensions();
    int[] cellSizes = new int[all.stations()];
    int cells = 0;
    int largest = 0;
    for (int user = 0; user < all.users(); user++) {
      int cellSize = ++cellSizes[problem.serving(user)];
      cells += cellSize == 1 ? 1 : 0;
      largest = Math.max(largest, cellSize);
    }
    Dimensions size =
        new Dimensions(cells, all.users(), all.subchannels(), all.rxAntennas(), all.txAntennas());
    Workspace own =
        new Workspace(
            size, problem.streams(), problem.links().perUser(), largest, /* alone= */ true);
    return own.newton() + own.racing();
  }

  private double newton() {
    double channels = perStation(order, heard * rx) + perStation(order, places * rx);
    double rowSpace =
        order < tx
            ? perStation(order, tx) + perStation(tx, places * rx) + 3 * perStation(order, order)
            : 0;
    double precoders = 2 * perStation(order, order) + 6 * perStation(order, places * streams);
    double interferenceShares =
        perStation(1, heard * rx * rx)
            + (sparse ? perStation(1, heard * (rx * (rx + 2 * streams) + 2)) : 0);
    double receivers = perUser(2 * rx * rx + (tx + 8 * rx + 12 * streams) * streams);
    double stallCheck =
        perStation(order, places * rx)
            + perStation(order, places * streams)
            + perStation(1, 3 * places * rx * rx)
            + perUser(8 * rx * rx);
    return channels
        + rowSpace
        + precoders
        + interferenceShares
        + receivers
        + stallCheck
        + hessian()
        + (alone ? scratch() : 0);
  }

  /** What the kernels work in: a panel of a product, and a square matrix spread over the lanes. */
  private double scratch() {
    double side = Math.min(order, 2 * PANEL);
    return COMPLEX_BYTES
        * LANES
        * (places * streams * Math.min(PANEL, heard * rx) + 2 * side * side);
  }

  /** Its terms, and on the host the users' block, the Hessian itself and its factor. */
  private double hessian() {
    double allStreams = heard * streams;
    double residuals =
        !sparse && CrowdedResiduals.suits(places * streams, order)
            ? 2 * perStation(order, allStreams)
                + 2 * perStation(order, order)
                + perStation(1, allStreams * streams)
            : 2 * perStation(places * streams, allStreams);
    double duals = users + stations;
    return perStation(order, allStreams)
        + residuals
        + Double.BYTES * (stationMatrices * heard + 3 * duals * duals)
        + (sparse ? Double.BYTES * stations * (users + heard * heard) : 0);
  }

  private double racing() {
    double gramOrder = Math.min(order, places * streams);
    return 8 * perStation(order, places * streams)
        + 2 * perStation(gramOrder, gramOrder)
        + perUser(12 * rx * rx + 3 * (tx + rx) * streams);
  }

  /** Returns the bytes of a batch with a matrix per station and sub-channel. */
  private double perStation(double rows, double columns) {
    boolean compact = stationMatrices == 1 && Math.min(rows, columns) >= LEAST_COMPACT_ORDER;
    double matrices =
        alone && !compact ? LANES * Math.ceil(stationMatrices / LANES) : stationMatrices;
    return COMPLEX_BYTES * matrices * rows * columns;
  }

  private double perUser(double entries) {
    return COMPLEX_BYTES * userMatrices * entries;
  }
}
