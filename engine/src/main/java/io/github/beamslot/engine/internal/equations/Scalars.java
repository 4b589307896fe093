package io.github.beamslot.engine.internal.equations;

/** Arrays with a value per user or station, or per sub-channel of each. */
public final class Scalars {
  /** The natural logarithm of 2. */
  public static final double LN2 = Math.log(2);

  private Scalars() {}

  /** Returns the array if it is long enough, and otherwise a new one. */
  public static double[] withRoom(double[] array, int length) {
    return array.length >= length ? array : new double[length];
  }

  /** Returns the sum of an owner's values over its sub-channels. */
  public static double sum(double[] values, int owner, int subchannels) {
    double sum = 0;
    for (int k = owner * subchannels, end = k + subchannels; k < end; k++) {
      sum += values[k];
    }
    return sum;
  }

  /** Copies a seat's values, one per owner, out of those of all seats. */
  public static void gather(double[] all, int seat, int seats, double[] own, int owners) {
    for (int owner = 0; owner < owners; owner++) {
      own[owner] = all[owner * seats + seat];
    }
  }

  /** Copies a seat's values, one per owner, into those of all seats. */
  public static void scatter(double[] own, int owners, double[] all, int seat, int seats) {
    for (int owner = 0; owner < owners; owner++) {
      all[owner * seats + seat] = own[owner];
    }
  }

  /** Gives all an owner's sub-channels one value. */
  public static void spread(double value, int owner, int subchannels, double[] values) {
    for (int k = owner * subchannels, end = k + subchannels; k < end; k++) {
      values[k] = value;
    }
  }
}
