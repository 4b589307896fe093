package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.SeatCopy;
import io.github.beamslot.kernels.Batch;
import java.util.List;

/**
 * Nesterov's extrapolation: an iteration takes its receivers from precoders that have gone on along
 * their last step. Those may exceed the budget, but they are never returned. The objective can
 * fall, so the algorithm inside must keep its best iterate.
 */
final class Momentum implements Algorithm {
  /** The share of the last step that is repeated in the long run. */
  private static final double MOST_SHARE = 0.95;

  /** The first step leaves an arbitrary start, and says little of the way ahead. */
  private static final int PLAIN_ITERATIONS = 2;

  private final Downlink downlink;
  private final Algorithm plain;
  private final SeatCopy copy;
  private final Batch previous;
  private final Batch current;
  private double[] forward = {};
  private double[] back = {};

  Momentum(Downlink downlink, Algorithm plain) {
    this.downlink = downlink;
    this.plain = plain;
    copy = new SeatCopy(downlink);
    previous = downlink.carried.batch();
    current = downlink.kernels.batch();
  }

  @Override
  public void begin(List<Ascent> ascents) {
    copy.all(downlink.precoders.beams, previous);
    plain.begin(ascents);
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    Batch beams = downlink.precoders.beams;
    int subchannels = downlink.cells.subchannels();
    forward = Scalars.withRoom(forward, beams.count());
    back = Scalars.withRoom(back, beams.count());
    boolean any = false;
    for (int station = 0; station < downlink.cells.stations(); station++) {
      int steps =
          Math.max(0, ascents.get(station % ascents.size()).iterations() + 1 - PLAIN_ITERATIONS);
      double share = MOST_SHARE * steps / (steps + 1);
      Scalars.spread(1 + share, station, subchannels, forward);
      Scalars.spread(-share, station, subchannels, back);
      any |= steps > 0;
    }
    copy.all(beams, current);
    if (any) {
      downlink.kernels.combine(forward, beams, back, previous, beams);
      downlink.transmit();
      downlink.receivers.update();
    }
    copy.all(current, previous);
    plain.iterate(ascents);
  }

  @Override
  public int updates(int seat) {
    return plain.updates(seat);
  }

  @Override
  public boolean keepsBest() {
    return plain.keepsBest();
  }

  @Override
  public void keepAsBest(List<Ascent> ascents, boolean[] seats) {
    plain.keepAsBest(ascents, seats);
  }

  @Override
  public void finish(List<Ascent> ascents) {
    plain.finish(ascents);
  }
}
