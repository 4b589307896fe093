package io.github.beamslot.policies.internal.deadline;

/**
 * What {@code deadline} has learnt of one user's channel from the slots in which it had data. Rates
 * are in bit/s/Hz summed over sub-channels.
 */
final class RateForecast {
  /** The share of its rate alone that a weak user gets, before anything is known of it. */
  private static final double USUAL_EFFICIENCY = 0.75;

  private static final double LEAST_EFFICIENCY = 0.2;

  /** The share of the newest slot in the mean efficiency. */
  private static final double EFFICIENCY_GAIN = 0.03;

  /** Past efficiency says only so much: a user gets more once its weight has risen. */
  private static final double EFFICIENCY_EXPONENT = 0.75;

  /** The share of its rate alone that a user of the usual efficiency can count on. */
  private static final double RELIABLE_SHARE = 0.63;

  /** The share of the newest slot in the level of a rate that changes at random. */
  private static final double LEAST_LEVEL_GAIN = 0.2;

  /** Keeps logarithms finite for a zero channel. */
  private static final double LEAST_RATE = 1e-12;

  private double logRate;
  private double logLevel;
  private double step;
  private double stepProducts;
  private double stepSquares;
  private double efficiency = USUAL_EFFICIENCY;
  private int latestSlot = Integer.MIN_VALUE;
  private int slotsInARow;

  /** Takes in the rate that the user would have in a slot if it were alone in the network. */
  void observe(int slot, double aloneRate) {
    double observed = StrictMath.log(Math.max(aloneRate, LEAST_RATE));
    slotsInARow = latestSlot == slot - 1 ? slotsInARow + 1 : 1;
    double newStep = slotsInARow > 1 ? observed - logRate : 0;
    if (slotsInARow > 2) {
      stepProducts += step * newStep;
      stepSquares += (step * step + newStep * newStep) / 2;
    }
    double gain = slotsInARow > 1 ? Math.max(LEAST_LEVEL_GAIN, 1 + 2 * persistence()) : 1;
    logLevel += Math.min(1, gain) * (observed - logLevel);
    logRate = observed;
    step = newStep;
    latestSlot = slot;
  }

  /** Takes in the rate of a slot in which the user's queue did not limit it. */
  void achieved(double rate) {
    double share = Math.max(LEAST_EFFICIENCY, rate / StrictMath.exp(logRate));
    efficiency += EFFICIENCY_GAIN * (share - efficiency);
  }

  /** Tells whether the user had data in the slot before the latest too. */
  boolean continues() {
    return slotsInARow > 1;
  }

  /** Predicts the mean rate alone over so many slots, the latest being the first. */
  double aloneRate(int slots) {
    double ahead = (slots - 1) / 2.0;
    double trend = step * ahead * StrictMath.pow(Math.max(0, persistence()), ahead);
    return StrictMath.exp(logLevel + trend + (logRate - logLevel) / slots);
  }

  /** Returns the rate that the user can expect in the long run, among the others. */
  double sharedRate() {
    return RELIABLE_SHARE
        * StrictMath.exp(logLevel)
        * StrictMath.pow(efficiency / USUAL_EFFICIENCY, EFFICIENCY_EXPONENT);
  }

  /**
   * The correlation of successive steps in the rate's logarithm: near 1 in slow fading, whose trend
   * goes on, and -1/2 in estimation noise or fast fading, which is best averaged.
   */
  private double persistence() {
    return stepSquares > 0 ? stepProducts / stepSquares : 0;
  }
}
