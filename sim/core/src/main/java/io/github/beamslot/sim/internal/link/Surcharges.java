package io.github.beamslot.sim.internal.link;

import java.util.Arrays;

/**
 * How much more rate each user asks for than its queue would need on streams of equal SINR. What a
 * rate carries depends on how a solver spreads it, so this is learnt: a queue that was left short
 * although the solver gave what was asked raises the next request by the shortfall.
 */
final class Surcharges {
  /** Solvers may approach a cap only in the limit. */
  private static final double MET = 0.97;

  private static final double OVERSHOOT = 1.02;
  private static final double MOST = 4;

  /** The part of a surcharge that is kept when it was enough. */
  private static final double KEPT = 0.98;

  private final double[] factors;

  Surcharges(int users) {
    factors = new double[users];
    Arrays.fill(factors, 1);
  }

  double of(int user) {
    return factors[user];
  }

  /** Learns that a link would carry so many bits of a queue at the rate that a solver gave. */
  void learn(Link link, int user, double queueBits, double rate, double bits, double dataShare) {
    double asked = link.rateToEmpty(user, queueBits, dataShare);
    if (bits >= queueBits) {
      factors[user] = 1 + KEPT * (factors[user] - 1);
    } else if (rate >= MET * asked && asked < link.mostRate(user)) {
      double shortfall =
          link.rateFor(user, queueBits, dataShare) / link.rateFor(user, bits, dataShare);
      factors[user] = Math.min(MOST, factors[user] * OVERSHOOT * shortfall);
    }
  }
}
