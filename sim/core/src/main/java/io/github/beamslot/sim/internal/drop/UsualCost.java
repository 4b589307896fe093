package io.github.beamslot.sim.internal.drop;

/**
 * What rate has lately cost the others when one user took it: a geometric mean of its dual psi, in
 * which older slots count less. It stands for the cost of the slots to come.
 */
final class UsualCost {
  /** The share of the newest slot, once many have been seen. */
  private static final double GAIN = 0.033;

  /** Cheaper slots are all alike, and would otherwise rule a mean of logarithms. */
  private static final double LEAST_COST = 1e-3;

  private double logSum;
  private double count;

  /** Takes in the psi of a slot in which the user's queue did not limit its rate. */
  void paid(double cost) {
    logSum = (1 - GAIN) * logSum + StrictMath.log(Math.max(LEAST_COST, cost));
    count = (1 - GAIN) * count + 1;
  }

  /** Returns the mean, or 0 before any cost is known. */
  double mean() {
    return count > 0 ? StrictMath.exp(logSum / count) : 0;
  }
}
