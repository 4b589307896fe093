package io.github.beamslot.engine;

/**
 * Equation (8): the constant rate at which packets with Poisson arrivals and exponential sizes miss
 * their deadline no more often than allowed.
 */
public enum MinimumRate {
  /** As printed in the paper. It is the larger, and at first falls as the load rises. */
  PRINTED,
  /** With its last term subtracted, which solves the paper's bound on the outage exactly. */
  EXACT;

  private static final int NEWTON_STEPS = 100;

  /**
   * Returns the rate in bits per slot.
   *
   * @param outage the allowed fraction of late packets, between 0 and 1
   */
  public double bitsPerSlot(
      double arrivalsPerSlot, double meanPacketBits, double deadlineSlots, double outage) {
    double x = arrivalsPerSlot * deadlineSlots;
    if (!(arrivalsPerSlot >= 0
        && meanPacketBits >= 0
        && deadlineSlots > 0
        && Double.isFinite(x)
        && outage > 0
        && outage < 1)) {
      throw new BadInputException(
          "the minimum rate needs arrivals and a packet size of 0 or more, a deadline above 0 and an outage between 0 and 1, not "
              + arrivalsPerSlot
              + ", "
              + meanPacketBits
              + ", "
              + deadlineSlots
              + " and "
              + outage);
    }
    // The last term is a = -x / (exp(x) - 1); its logarithm stays finite where exp(x) does not.
    double logMinusA = x == 0 ? 0 : Math.log(x / -Math.expm1(-x)) - x;
    double a = -Math.exp(logMinusA);
    double minusW = minusLambertW(logMinusA + a + Math.log(outage));
    return meanPacketBits / deadlineSlots * (this == PRINTED ? minusW - a : minusW + a);
  }

  /** Returns -W(-exp(logarithm)) on the lower branch: the v above 1 with ln v - v = logarithm. */
  private static double minusLambertW(double logarithm) {
    double v = 1 - 2 * logarithm;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double next = v - (v - Math.log(v) + logarithm) / (1 - 1 / v);
      if (!(next < v && next > 1)) {
        break;
      }
      v = next;
    }
    return v;
  }
}
