package io.github.beamslot.report.spi;

import io.github.beamslot.sim.Summary;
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
}
