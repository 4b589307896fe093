package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SupportedLoad;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/**
 * One algorithm's results along a swept key.
 *
 * @param label the algorithm's
 * @param summaries by the key's value
 */
public record Curve(String label, SortedMap<Double, Summary> summaries) {
  /** Returns the key's values, ascending. */
  public double[] xs() {
    return summaries.keySet().stream().mapToDouble(x -> x).toArray();
  }

  /** Returns a quantity at each of the key's values. */
  public double[] ys(ToDoubleFunction<Summary> quantity) {
    return summaries.values().stream().mapToDouble(quantity).toArray();
  }

  /**
   * Returns the load at which outages, one for each of {@link #xs}, cross a target: 0 if that is
   * below all loads, infinite if it is above them, and NaN if there were no packets.
   */
  public double supportedLoad(double[] outages, double target) {
    double lightest =
        Arrays.stream(outages).filter(x -> !Double.isNaN(x)).findFirst().orElse(Double.NaN);
    if (Double.isNaN(lightest)) {
      return Double.NaN;
    }
    return SupportedLoad.interpolate(xs(), outages, target)
        .orElse(lightest > target ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Words a {@link #supportedLoad}; of one beyond the sweep, only the side is known. */
  public String describeLoad(double load) {
    if (Double.isNaN(load)) {
      return Numbers.brief(load);
    }
    if (load < summaries.firstKey()) {
      return "<" + Numbers.brief(summaries.firstKey());
    }
    return Double.isInfinite(load)
        ? ">" + Numbers.brief(summaries.lastKey())
        : Numbers.significant(load, 3);
  }
}
