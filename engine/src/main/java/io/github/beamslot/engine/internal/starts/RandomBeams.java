package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.HostBatch;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.StreamPowers;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/**
 * Beams matched to random receivers. A random subset of the streams has the power, in unequal
 * parts, and the others are faint. Local optima differ mostly in which streams are on, and users or
 * sub-channels that are exactly alike stay so from any start that treats them alike.
 */
final class RandomBeams {
  /** The power of a stream outside the subset, relative to one inside. */
  private static final double FAINT = 1e-3;

  /** The subset's share of the streams is log-uniform, up to this. */
  private static final double LARGEST_SHARE = 0.7;

  private final Kernels kernels;
  private final Cells cells;
  private final StreamPowers powers;
  private final HostBatch draws;
  private final Batch receivers;
  private final Batch directions;
  private double[] watts = {};
  private double[] totals = {};

  RandomBeams(Downlink downlink) {
    kernels = downlink.kernels;
    cells = downlink.cells;
    powers = new StreamPowers(kernels, cells);
    draws = new HostBatch(kernels);
    receivers = kernels.batch();
    directions = kernels.batch();
  }

  /**
   * Sets the beams.
   *
   * @param seeds by seat
   */
  void design(IntToLongFunction seeds, int streams, Batch beams) {
    Partition partition = cells.partition();
    int perUser = cells.subchannels() * streams;
    draws.zeros(
        cells.users() * cells.subchannels(),
        cells.ownChannels.columns() / partition.places(),
        streams);
    watts = Scalars.withRoom(watts, cells.users() * perUser);
    totals = Scalars.withRoom(totals, cells.stations());
    for (int seat = 0; seat < cells.seats(); seat++) {
      draw(new SplittableRandom(seeds.applyAsLong(seat)), seat, streams);
    }
    Arrays.fill(totals, 0);
    for (int user = 0; user < cells.users(); user++) {
      totals[cells.stationOf(user)] += Scalars.sum(watts, user, perUser);
    }
    for (int stream = 0; stream < cells.users() * perUser; stream++) {
      int station = cells.stationOf(stream / perUser);
      // A station with no stream in the subset stays faint.
      watts[stream] *= cells.powerWatts(station) / Math.max(1, totals[station]);
    }
    draws.upload(receivers);
    kernels.multiplyOwnBlocks(partition, cells.ownChannels, receivers, directions);
    powers.measure(directions);
    powers.apply(watts, directions, beams);
  }

  private void draw(SplittableRandom random, int seat, int streams) {
    int members = cells.partition().members();
    int subchannels = cells.subchannels();
    // A station's antennas keep about as many streams apart, so far fewer are never the best.
    double fewest = Math.max(1.5, cells.ownChannels.rows() / 2.0);
    double smallestShare = Math.min(LARGEST_SHARE, fewest / (members * streams));
    double share =
        smallestShare * StrictMath.pow(LARGEST_SHARE / smallestShare, random.nextDouble());
    for (int user = seat; user < cells.users(); user += cells.seats()) {
      int first = user * subchannels;
      for (int stream = first * streams; stream < (first + subchannels) * streams; stream++) {
        watts[stream] = (random.nextDouble() < share ? 1 : FAINT) * (1 + random.nextDouble());
      }
      for (int i = draws.start(first, 0); i < draws.start(first + subchannels, 0); i++) {
        draws.values()[i] = random.nextDouble() - 0.5;
      }
    }
  }
}
