package io.github.beamslot.engine.internal.solvers;

/**
 * The rate that a {@link Bid} of some elasticity takes at each psi, and what that rate is worth.
 */
final class DemandCurve {
  private final double weight;
  private final double floor;
  private final double fullPrice;
  private final double elasticity;

  /** The greatest rate that is worth more than the weight at the margin. */
  private final double reach;

  /** Takes a floor, a price and an elasticity above 0, and a finite cap no less than the floor. */
  DemandCurve(double weight, double floor, double cap, Bid bid) {
    this.weight = weight;
    this.floor = floor;
    fullPrice = weight + bid.price();
    elasticity = bid.elasticity();
    reach = Math.min(cap, floor * StrictMath.pow(fullPrice / weight, elasticity));
  }

  /** Returns the psi below which the whole cap is taken. */
  double kink() {
    return Math.max(weight, worthAt(reach));
  }

  /** Returns the rate taken at a psi from the kink up. */
  double rateAt(double psi) {
    return Math.min(reach, floor * StrictMath.pow(fullPrice / psi, elasticity));
  }

  /** Returns by how much the rate taken falls per unit of psi, at a point of the curve. */
  double steepness(double psi, double rate) {
    return elasticity * rate / psi;
  }

  /** Returns what the part of a rate above the floor is worth beyond its weight. */
  double premium(double rate) {
    if (rate <= floor) {
      return 0;
    }
    double end = Math.min(rate, reach);
    return elasticity / (1 - elasticity) * (fullPrice * floor - worthAt(end) * end)
        - weight * (end - floor);
  }

  private double worthAt(double rate) {
    return fullPrice * StrictMath.pow(floor / rate, 1 / elasticity);
  }
}
