package io.github.beamslot.channel.internal.loops;

/** Complex numbers with their real and imaginary parts apart. Entry 0 is at {@link #ORIGIN}. */
public final class Planes {
  /** The first index that starts a cache line, when the JVM aligns objects to 64 bytes. */
  public static final int ORIGIN = 6;

  public final double[] re;
  public final double[] im;

  /** Makes zeros. */
  public Planes(int length) {
    re = new double[ORIGIN + length];
    im = new double[ORIGIN + length];
  }
}
