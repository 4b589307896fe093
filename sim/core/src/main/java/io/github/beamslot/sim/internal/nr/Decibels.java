package io.github.beamslot.sim.internal.nr;

/** Power ratios to and from decibels, with the same bits on every machine. */
public final class Decibels {
  private Decibels() {}

  /** Returns 10 lg of a ratio. */
  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  /** Returns the ratio of so many decibels. */
  public static double ratio(double decibels) {
    return StrictMath.pow(10, decibels / 10);
  }
}
