package io.github.beamslot.engine.internal.solvers;

/**
 * What a user will pay for rate. Up to its floor that is its weight plus a price. Where rate costs
 * less than that sum, it takes more than its floor.
 *
 * @param price what a bit/s/Hz short of the floor costs on top of the weight; 0 or more. An
 *     infinite one stands for {@code newton}'s penalty, or the greatest other price if that is more
 * @param elasticity the rate taken is the floor times (weight + price) / cost to this power, until
 *     the cost falls to the weight; from 0 to below 1
 */
public record Bid(double price, double elasticity) {
  /** A floor that is kept whatever it costs. */
  public static final Bid FIRM = new Bid(Double.POSITIVE_INFINITY, 0);
}
