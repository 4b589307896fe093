package io.github.beamslot.engine.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.internal.solvers.Driver;
import io.github.beamslot.kernels.spi.ProcessorBatching;

/** What a solver holds, so that a job too large can be refused before anything is allocated. */
public final class Workspace {
  private static final int MOST_LANES = 8;

  /** So few matrices, if they are large, go to a back end that has no lanes to fill. */
  private static final int FEW_MATRICES = 3;

  /** The best heard station's kept links over the mean, in the layouts of the built-in models. */
  private static final double UNEVENNESS = 1.7;

  private Workspace() {}

  /**
   * Estimates the bytes that {@code newton}, the hungriest solver but for {@code auto}, needs for
   * equal cells. The solution is counted, and the problem's own channels are not.
   */
  public static double bytes(Dimensions size, int streams) {
    return bytes(size, streams, size.stations());
  }

  /** Does {@link #bytes(Dimensions, int)} for users that each keep so many links. */
  public static double bytes(Dimensions size, int streams, int linksPerUser) {
    double count = (double) size.stations() * size.subchannels();
    return bytes(
        size,
        streams,
        linksPerUser,
        count <= FEW_MATRICES ? count : MOST_LANES * Math.ceil(count / MOST_LANES));
  }

  /**
   * Estimates the most bytes that {@link io.github.beamslot.engine.Solver#solveAll} holds beyond
   * {@link #bytes}.
   */
  public static double bytesForBatching(Dimensions size, int streams) {
    double each = bytesPerSeat(size, streams);
    int seats = ProcessorBatching.problemsAtOnce(1, size.subchannels(), (long) each);
    return seats == 1 ? 0 : Driver.mostBytes(seats, each);
  }

  /**
   * Estimates the bytes that {@code auto} holds beyond {@link #bytes} with its usual starts: their
   * closed forms, momentum, the priced step, and the leaders' solutions. The starts of a small
   * problem also take {@link #bytesForBatching}.
   */
  public static double bytesForRacing(Dimensions size, int streams) {
    double rx = size.rxAntennas();
    double order = Math.min(size.txAntennas(), size.users() * rx);
    double places = Math.ceil((double) size.users() / size.stations());
    double gramOrder = Math.min(order, places * streams);
    double perStation = order * places * (10.0 * streams + rx) + 2 * gramOrder * gramOrder;
    double perUser = 20 * rx * rx + 3 * (size.txAntennas() + rx) * streams;
    return 2.0
        * Double.BYTES
        * size.subchannels()
        * (size.stations() * perStation + size.users() * perUser);
  }

  /** Estimates the bytes that one problem adds to a cohort of many. */
  public static double bytesPerSeat(Dimensions size, int streams) {
    return bytes(size, streams, size.stations(), (double) size.stations() * size.subchannels());
  }

  private static double bytes(Dimensions size, int streams, int linksPerUser, double matrices) {
    double users = size.users();
    double tx = size.txAntennas();
    double rx = size.rxAntennas();
    boolean sparse = linksPerUser < size.stations();
    double heard = Math.min(users, Math.ceil(UNEVENNESS * users * linksPerUser / size.stations()));
    double order = Math.min(tx, heard * rx);
    double places = Math.ceil(users / size.stations());
    double ownStreams = places * streams;

    double channels = order * (heard + places) * rx;
    double rowSpace = order < tx ? tx * (order + places * rx) + 3 * order * order : 0;
    double precoders = order * (2 * order + 5 * ownStreams);
    double hessianTerms = (order + 2 * ownStreams) * heard * streams;
    double perLink = sparse ? heard * (rx * (rx + 2 * streams) + 2) : 0;
    double perStation = channels + rowSpace + precoders + hessianTerms + heard * rx * rx + perLink;
    double perUser = 2 * rx * rx + (tx + 8 * rx + 12.0 * streams) * streams;
    double duals = users + size.stations();
    return 2 * Double.BYTES * (matrices * perStation + users * size.subchannels() * perUser)
        + 3 * Double.BYTES * duals * duals
        + (sparse ? Double.BYTES * (double) size.stations() * (users + heard * heard) : 0);
  }
}
