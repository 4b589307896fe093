package io.github.beamslot.sim;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The load at which outage reaches its target. */
public final class SupportedLoad {
  private SupportedLoad() {}

  /**
   * Returns the least load at which the straight lines between the points rise above the target.
   * There is none if the lightest load is already above it, or if the heaviest is still below:
   * nothing is extrapolated.
   *
   * @param loads in any order and unit
   * @param outages a fraction for each load; a NaN leaves its point out
   */
  public static OptionalDouble interpolate(double[] loads, double[] outages, double target) {
    if (loads.length != outages.length) {
      throw new IllegalArgumentException(
          loads.length + " loads but " + outages.length + " outages");
    }
    List<Integer> order =
        IntStream.range(0, loads.length)
            .filter(point -> !Double.isNaN(outages[point]))
            .boxed()
            .sorted(Comparator.comparingDouble(point -> loads[point]))
            .toList();
    int below = -1;
    for (int point : order) {
      if (outages[point] > target) {
        if (below < 0) {
          return OptionalDouble.empty();
        }
        double along = (target - outages[below]) / (outages[point] - outages[below]);
        return OptionalDouble.of(loads[below] + along * (loads[point] - loads[below]));
      }
      below = point;
    }
    return below >= 0 && outages[below] == target
        ? OptionalDouble.of(loads[below])
        : OptionalDouble.empty();
  }
}
