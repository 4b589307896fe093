package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.SlotView;
import java.util.Arrays;

/**
 * Proportional fair scheduling: a user's priority is 1 over its recent throughput, which in the
 * long run maximises the sum of the throughputs' logarithms.
 */
public final class ProportionalFair implements Scheduler {
  /** The average to start from. It fades, so a user who gets nothing comes first in the end. */
  private static final double FIRST_BITS = 1;

  /** Keeps priorities finite. */
  private static final double LEAST_BITS = 1e-6;

  private final double[] averageBits;
  private final double averageSlots;

  /** Takes the time constant of the exponential average. */
  public ProportionalFair(int users, double averageSlots) {
    averageBits = new double[users];
    Arrays.fill(averageBits, FIRST_BITS);
    this.averageSlots = averageSlots;
  }

  @Override
  public void observe(Outcome outcome) {
    double[] sentBits = outcome.sentBits();
    for (int user = 0; user < averageBits.length; user++) {
      averageBits[user] += (sentBits[user] - averageBits[user]) / averageSlots;
    }
  }

  @Override
  public double[] priorities(SlotView slot, Problem problem) {
    return Arrays.stream(averageBits).map(bits -> 1 / Math.max(LEAST_BITS, bits)).toArray();
  }
}
