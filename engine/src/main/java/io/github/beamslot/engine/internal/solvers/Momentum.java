package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Batch;
import java.util.Arrays;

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
  private Batch previous;
  private Batch current;
  private double[] forward = {};
  private double[] back = {};

  Momentum(Downlink downlink, Algorithm plain) {
    this.downlink = downlink;
    this.plain = plain;
    previous = downlink.kernels.batch();
    current = downlink.kernels.batch();
  }

  @Override
  public void begin(Slot slot, Demands demands) {
    forward = Scalars.withRoom(forward, downlink.precoders.beams.count());
    back = Scalars.withRoom(back, downlink.precoders.beams.count());
    plain.begin(slot, demands);
  }

  @Override
  public void guessDuals(double[] guesses) {
    plain.guessDuals(guesses);
  }

  @Override
  public int iterate(int number) {
    Batch beams = downlink.precoders.beams;
    Batch spare = previous;
    previous = current;
    current = spare;
    Arrays.fill(forward, 1);
    downlink.kernels.scale(forward, beams, current);
    if (number > PLAIN_ITERATIONS) {
      double share = MOST_SHARE * (number - PLAIN_ITERATIONS) / (number - PLAIN_ITERATIONS + 1);
      Arrays.fill(forward, 1 + share);
      Arrays.fill(back, -share);
      downlink.kernels.combine(forward, beams, back, previous, beams);
      downlink.transmit();
      downlink.receivers.update();
    }
    return plain.iterate(number);
  }

  @Override
  public boolean keepAsBest() {
    return plain.keepAsBest();
  }

  @Override
  public double[] bestDuals() {
    return plain.bestDuals();
  }

  @Override
  public void finish() {
    plain.finish();
  }
}
