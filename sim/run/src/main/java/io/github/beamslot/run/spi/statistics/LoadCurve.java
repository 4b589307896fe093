package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.SupportedLoad;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One algorithm's outage along a swept load, and the load that it supports: that at which outage
 * reaches its target. A supported load is 0 if it lies below all loads tried, infinite if above
 * them, and NaN if there were no packets.
 */
public final class LoadCurve {
  private final double[] loads;
  private final List<Sample> samples;
  private final double target;

  /** Makes the curve of at least one sample, by load. */
  public LoadCurve(SortedMap<Double, Sample> points, double target) {
    loads = points.keySet().stream().mapToDouble(load -> load).toArray();
    samples = List.copyOf(points.values());
    this.target = target;
  }

  /** Returns the lightest load tried. */
  public double leastTried() {
    return loads[0];
  }

  /** Returns the heaviest load tried. */
  public double mostTried() {
    return loads[loads.length - 1];
  }

  /** Returns the supported load. Its interval ends where those of the outages reach the target. */
  public Interval supported() {
    List<Interval> outages = samples.stream().map(sample -> sample.summary().outage()).toList();
    return new Interval(
        crossing(outages, Interval::value),
        crossing(outages, Interval::high),
        crossing(outages, Interval::low));
  }

  /**
   * Compares the supported load with a reference's. If either lies beyond the loads tried, there is
   * no difference or ratio, but their intervals still say what is known.
   */
  public Comparison against(LoadCurve reference) {
    int[] groups =
        Sample.commonGroups(Stream.concat(samples.stream(), reference.samples.stream()).toList());
    double value = supported(groups);
    double base = reference.supported(groups);
    double[] own = Intervals.resample(groups, this::supported);
    double[] other = Intervals.resample(groups, reference::supported);
    boolean known =
        atLeast(value) == atMost(value) && reference.atLeast(base) == reference.atMost(base);
    List<Interval> intervals =
        Stream.<DoubleBinaryOperator>of((x, y) -> x - y, (x, y) -> x / y)
            .map(
                contrast ->
                    Intervals.percentiles(
                        known ? contrast.applyAsDouble(value, base) : Double.NaN,
                        IntStream.range(0, own.length)
                            .mapToDouble(
                                i ->
                                    contrast.applyAsDouble(
                                        atLeast(own[i]), reference.atMost(other[i])))
                            .toArray(),
                        IntStream.range(0, own.length)
                            .mapToDouble(
                                i ->
                                    contrast.applyAsDouble(
                                        atMost(own[i]), reference.atLeast(other[i])))
                            .toArray(),
                        groups.length))
            .toList();
    Interval ratio = intervals.get(1);
    return new Comparison(
        samples.get(0).drops(groups),
        value,
        base,
        intervals.get(0),
        new Interval(ratio.value(), Math.max(0, ratio.low()), ratio.high()));
  }

  private double supported(int[] groups) {
    return crossing(samples, sample -> sample.value(Metric.OUTAGE, groups));
  }

  private double atLeast(double load) {
    return Math.min(load, mostTried());
  }

  private double atMost(double load) {
    return Math.max(load, leastTried());
  }

  private <T> double crossing(List<T> points, ToDoubleFunction<T> outage) {
    double[] outages = points.stream().mapToDouble(outage).toArray();
    double lightest =
        Arrays.stream(outages).filter(x -> !Double.isNaN(x)).findFirst().orElse(Double.NaN);
    if (Double.isNaN(lightest)) {
      return Double.NaN;
    }
    return SupportedLoad.interpolate(loads, outages, target)
        .orElse(lightest > target ? 0 : Double.POSITIVE_INFINITY);
  }
}
