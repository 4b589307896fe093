package io.github.beamslot.sim.internal.drop;

import static java.lang.StrictMath.pow;

import io.github.beamslot.engine.internal.solvers.Bid;

/**
 * A queue's floor and its bid. A user with time and rate to spare keeps its pace at its {@link
 * UsualCost}, runs ahead in cheaper slots, and falls behind in dearer ones.
 */
record Offer(double floorBits, Bid bid) {
  /** Even a user in a hurry takes 4% more than its floor where rate costs a tenth of its price. */
  private static final double HURRIED_ELASTICITY = 0.016;

  /** What a busy user adds to that if it has many slots left and needs little of its rate. */
  private static final double SPARE_ELASTICITY = 0.21;

  private static final double SPARE_RATE_EXPONENT = 1.5;

  /** A strong user costs the others little whenever it sends, so waiting gains little. */
  private static final double BUSY_SHARE_EXPONENT = 0.35;

  /** A user falls behind only above so many usual costs, since catching up costs more. */
  private static final double TOLERATED_COST = 1.8;

  /**
   * Makes a user's offer.
   *
   * @param weight as the slot's problem has it, and so are the price and the usual cost; above 0
   */
  static Offer of(
      Situation situation, Correction correction, double weight, double price, double usualCost) {
    Urgency urgency = situation.urgency();
    double hurried = HURRIED_ELASTICITY * correction.elasticity();
    double spare =
        SPARE_ELASTICITY
            * pow(1 - urgency.strain(), SPARE_RATE_EXPONENT)
            * pow(Math.min(1, situation.busyShare()), BUSY_SHARE_EXPONENT);
    double cheapness = Math.min(1, TOLERATED_COST * Math.max(usualCost, weight) / (weight + price));
    return new Offer(
        urgency.floorBits(hurried, correction.pace() * pow(cheapness, spare)),
        new Bid(price, hurried + spare * urgency.patience()));
  }
}
