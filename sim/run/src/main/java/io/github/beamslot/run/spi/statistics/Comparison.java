package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Interval;
import java.util.List;

/**
 * An algorithm against a reference, on the drops that both have.
 *
 * @param drops how many those are
 * @param value the algorithm's value on them
 * @param referenceValue the reference's
 * @param difference the first less the second
 * @param ratio the first over the second
 */
public record Comparison(
    int drops, double value, double referenceValue, Interval difference, Interval ratio) {
  private static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

  /** Compares a metric. A ratio's interval is taken on its logarithm. */
  public static Comparison of(Metric metric, Sample own, Sample reference) {
    int[] groups = Sample.commonGroups(List.of(own, reference));
    int drops = own.drops(groups);
    double value = own.value(metric, groups);
    double base = reference.value(metric, groups);
    if (Double.isNaN(value - base)) {
      return new Comparison(drops, value, base, NONE, NONE);
    }
    Interval difference =
        Intervals.jackknife(
            groups, some -> own.value(metric, some) - reference.value(metric, some));
    Interval logarithm =
        Intervals.jackknife(
            groups,
            some -> StrictMath.log(own.value(metric, some) / reference.value(metric, some)));
    Interval ratio =
        new Interval(
            value / base, StrictMath.exp(logarithm.low()), StrictMath.exp(logarithm.high()));
    if (metric.isShare()) {
      if (difference.low() == difference.high()) {
        // No drop told the two apart, and this share of all drops still could.
        double unseen = Intervals.binomial(0, drops).high();
        difference = new Interval(value - base, value - base - unseen, value - base + unseen);
        ratio =
            new Interval(value / base, Math.max(0, value - unseen) / base, (value + unseen) / base);
      }
      difference =
          new Interval(
              value - base, Math.max(-1, difference.low()), Math.min(1, difference.high()));
    }
    return new Comparison(drops, value, base, difference, base > 0 && value >= 0 ? ratio : NONE);
  }
}
