package io.github.beamslot.report.spi.reproduction;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A statistic of the drops and its 95% interval; the ends may be infinite. */
record Estimate(double value, double low, double high) {
  static final int RESAMPLES = 2000;
  private static final int TAIL = RESAMPLES / 40;

  /** A number computed from a list of drops, in which a drop may appear several times. */
  @FunctionalInterface
  interface Statistic {
    double of(int[] drops);
  }

  /**
   * Returns the percentile bootstrap over drops. It is paired: every solver that a statistic
   * compares is given the same resampled drops, so their common luck cancels.
   */
  static Estimate bootstrap(int drops, Statistic statistic) {
    double value = statistic.of(IntStream.range(0, drops).toArray());
    if (drops < 2) {
      return new Estimate(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    Random random = new Random(1);
    int[] sample = new int[drops];
    double[] values = new double[RESAMPLES];
    for (int i = 0; i < RESAMPLES; i++) {
      Arrays.setAll(sample, unused -> random.nextInt(drops));
      values[i] = statistic.of(sample);
    }
    // A resample with no value, such as 0 / 0, could lie on either side: it widens both.
    double[] known = Arrays.stream(values).filter(x -> !Double.isNaN(x)).sorted().toArray();
    int tail = TAIL - (RESAMPLES - known.length);
    return tail < 0
        ? new Estimate(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : new Estimate(value, known[tail], known[known.length - 1 - tail]);
  }
}
