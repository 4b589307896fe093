package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Interval;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * 95% intervals that take drops, or groups of them, as the independent samples. They are paired:
 * every algorithm in a statistic is given the same drops, so the luck that they share cancels.
 * Where the drops say too little, an end is infinite.
 */
public final class Intervals {
  /** How often the bootstrap draws the drops anew. */
  public static final int RESAMPLES = 2000;

  private static final double TAIL = 0.025;

  /** Resamples stay within the drops' range, which misses the median of 5 drops 1 time in 16. */
  private static final int FEWEST_TO_RESAMPLE = 6;

  /** A number computed from a list of groups of drops, in which one may appear several times. */
  @FunctionalInterface
  public interface Statistic {
    /** Returns the number, or NaN if those groups give none. */
    double of(int[] groups);
  }

  private Intervals() {}

  /** Returns Student's interval with the jackknife's standard error, for a smooth statistic. */
  public static Interval jackknife(int[] groups, Statistic statistic) {
    double value = statistic.of(groups);
    int count = groups.length;
    if (count < 2 || !Double.isFinite(value)) {
      return unbounded(value);
    }
    int[] others = Arrays.copyOfRange(groups, 1, count);
    double[] without = new double[count];
    for (int left = 0; left < count; left++) {
      if (left > 0) {
        others[left - 1] = groups[left - 1];
      }
      without[left] = statistic.of(others);
    }
    double mean = Arrays.stream(without).sum() / count;
    double squares = Arrays.stream(without).map(x -> (x - mean) * (x - mean)).sum();
    double width = student(count) * Math.sqrt(squares * (count - 1) / count);
    return Double.isFinite(width)
        ? new Interval(value, value - width, value + width)
        : unbounded(value);
  }

  /** Returns the bootstrap's percentile interval, for a statistic with corners or jumps. */
  public static Interval bootstrap(int[] groups, Statistic statistic) {
    double[] values = resample(groups, statistic);
    return percentiles(statistic.of(groups), values, values, groups.length);
  }

  /** Returns Clopper and Pearson's interval for the share of independent trials that succeed. */
  public static Interval binomial(int successes, int trials) {
    int failures = trials - successes;
    return new Interval(
        (double) successes / trials,
        successes == 0
            ? 0
            : new BetaDistribution(successes, failures + 1).inverseCumulativeProbability(TAIL),
        failures == 0
            ? 1
            : new BetaDistribution(successes + 1, failures).inverseCumulativeProbability(1 - TAIL));
  }

  /** Returns a statistic of each resample. The resamples depend on the groups alone. */
  static double[] resample(int[] groups, Statistic statistic) {
    if (groups.length < FEWEST_TO_RESAMPLE) {
      return new double[0];
    }
    Random random = new Random(1);
    int[] drawn = new int[groups.length];
    double[] values = new double[RESAMPLES];
    for (int index = 0; index < RESAMPLES; index++) {
      Arrays.setAll(drawn, unused -> groups[random.nextInt(groups.length)]);
      values[index] = statistic.of(drawn);
    }
    return values;
  }

  /**
   * Returns the interval of a statistic that each resample only bounds. The percentiles are moved
   * outwards as Student's quantile is from the normal one (Hesterberg's expanded interval).
   */
  static Interval percentiles(double value, double[] least, double[] most, int groups) {
    if (least.length == 0) {
      return unbounded(value);
    }
    double reach = Math.sqrt(groups / (groups - 1.0)) * student(groups);
    int rank = (int) (RESAMPLES * new NormalDistribution().cumulativeProbability(-reach));
    return new Interval(
        value,
        sorted(least, Double.NEGATIVE_INFINITY)[rank],
        sorted(most, Double.POSITIVE_INFINITY)[RESAMPLES - 1 - rank]);
  }

  /** Returns the numbers from 0 to one less than a count. */
  public static int[] all(int groups) {
    return IntStream.range(0, groups).toArray();
  }

  /** A resample with no value, such as 0 / 0, could lie on either side: it widens both. */
  private static double[] sorted(double[] values, double unknown) {
    return Arrays.stream(values).map(x -> Double.isNaN(x) ? unknown : x).sorted().toArray();
  }

  private static double student(int groups) {
    return new TDistribution(groups - 1).inverseCumulativeProbability(1 - TAIL);
  }

  private static Interval unbounded(double value) {
    return new Interval(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
