package io.github.beamslot.sim.internal.nr;

/** Exponential effective SINR mapping (EESM): the flat SINR that decodes as a varying one does. */
public final class EffectiveSinr {
  private EffectiveSinr() {}

  /** Returns -beta ln(mean exp(-sinr / beta)), all SINRs being linear and of equal resources. */
  public static double of(double[] sinrs, double beta) {
    // Taking the least out keeps the sum from underflowing.
    double least = Double.POSITIVE_INFINITY;
    for (double sinr : sinrs) {
      least = Math.min(least, sinr);
    }
    double sum = 0;
    for (double sinr : sinrs) {
      sum += StrictMath.exp((least - sinr) / beta);
    }
    return least - beta * StrictMath.log(sum / sinrs.length);
  }

  /** Returns {@link #of} for the first SINR, the first two and so on, of SINRs in falling order. */
  public static double[] ofStrongest(double[] falling, double beta) {
    double[] effective = new double[falling.length];
    double sum = 0;
    for (int i = 0; i < falling.length; i++) {
      sum = i == 0 ? 1 : 1 + sum * StrictMath.exp((falling[i] - falling[i - 1]) / beta);
      effective[i] = falling[i] - beta * StrictMath.log(sum / (i + 1));
    }
    return effective;
  }
}
