package io.github.beamslot.channel.internal;

/** Converts ratios of powers to and from decibels. */
public final class Decibels {
  private static final double NEPERS = Math.log(10) / 10;

  private Decibels() {}

  public static double of(double ratio) {
    return 10 * Math.log10(ratio);
  }

  static double toRatio(double decibels) {
    return Math.exp(NEPERS * decibels);
  }
}
