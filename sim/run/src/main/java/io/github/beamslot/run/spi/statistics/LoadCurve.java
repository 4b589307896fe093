package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.SupportedLoad;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One algorithm's outage along a swept load, and the load that it supports: that at which outage
 * reaches its target. A supported load is 0 if it lies below all loads tried, infinite if above
 * them, and NaN if there were no packets.
 */
public final class LoadCurve {
  /** 3GPP's capacity is the load at which this share of the users is satisfied. */
  public static final double SATISFIED_AT_CAPACITY = 0.9;

  private final double[] loads;
  private final List<Sample> samples;
  private final List<Interval> outages;
  private final double target;
  private final ToDoubleBiFunction<Sample, int[]> outageOfGroups;

  /** Makes the curve of at least one sample, by load. */
  public LoadCurve(SortedMap<Double, Sample> points, double target) {
    this(
        points,
        target,
        sample -> sample.summary().outage(),
        (sample, groups) -> sample.value(Metric.OUTAGE, groups));
  }

  private LoadCurve(
      SortedMap<Double, Sample> points,
      double target,
      Function<Sample, Interval> outage,
      ToDoubleBiFunction<Sample, int[]> outageOfGroups) {
    this.outageOfGroups = outageOfGroups;
    loads = points.keySet().stream().mapToDouble(load -> load).toArray();
    samples = List.copyOf(points.values());
    outages = samples.stream().map(outage).toList();
    this.target = target;
  }

  /** Returns the curve whose outage is the share of users who are not satisfied. */
  public static LoadCurve ofCapacity(SortedMap<Double, Sample> points) {
    return new LoadCurve(
        points,
        1 - SATISFIED_AT_CAPACITY,
        sample -> {
          Interval satisfied = sample.interval(Metric.SATISFIED_SHARE);
          return new Interval(1 - satisfied.value(), 1 - satisfied.high(), 1 - satisfied.low());
        },
        (sample, groups) -> 1 - sample.value(Metric.SATISFIED_SHARE, groups));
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
    return new Interval(
        crossing(ends(Interval::value)),
        crossing(cautious(ends(Interval::high))),
        crossing(ends(Interval::low)));
  }

  /**
   * Compares the supported load with a reference's. If either lies beyond the loads tried, there is
   * no difference or ratio, but their intervals still say what is known.
   */
  public Comparison against(LoadCurve reference) {
    int[] groups =
        Sample.commonGroups(Stream.concat(samples.stream(), reference.samples.stream()).toList());
    double value = crossing(outages(groups));
    double base = reference.crossing(reference.outages(groups));
    double[] least = resampledLeast(groups);
    double[] most = resampledMost(groups);
    double[] otherLeast = reference.resampledLeast(groups);
    double[] otherMost = reference.resampledMost(groups);
    boolean known =
        atLeast(value) == atMost(value) && reference.atLeast(base) == reference.atMost(base);
    List<Interval> intervals =
        Stream.<DoubleBinaryOperator>of((x, y) -> x - y, (x, y) -> x / y)
            .map(
                contrast ->
                    Intervals.percentiles(
                        known ? contrast.applyAsDouble(value, base) : Double.NaN,
                        IntStream.range(0, least.length)
                            .mapToDouble(i -> contrast.applyAsDouble(least[i], otherMost[i]))
                            .toArray(),
                        IntStream.range(0, least.length)
                            .mapToDouble(i -> contrast.applyAsDouble(most[i], otherLeast[i]))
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

  private double[] resampledLeast(int[] groups) {
    return Intervals.resample(groups, some -> atLeast(crossing(cautious(outages(some)))));
  }

  private double[] resampledMost(int[] groups) {
    return Intervals.resample(groups, some -> atMost(crossing(outages(some))));
  }

  private double[] outages(int[] groups) {
    return samples.stream()
        .mapToDouble(sample -> outageOfGroups.applyAsDouble(sample, groups))
        .toArray();
  }

  private double[] ends(ToDoubleFunction<Interval> end) {
    return outages.stream().mapToDouble(end).toArray();
  }

  /**
   * Gives each load without a late packet the most outage that it could have: the end of its
   * interval, or that of the next heavier load if that is less.
   */
  private double[] cautious(double[] values) {
    double heavier = 1;
    for (int point = values.length - 1; point >= 0; point--) {
      if (outages.get(point).value() == 0) {
        values[point] = Math.min(outages.get(point).high(), heavier);
      }
      heavier = Double.isNaN(values[point]) ? heavier : values[point];
    }
    return values;
  }

  private double atLeast(double load) {
    return Math.min(load, mostTried());
  }

  private double atMost(double load) {
    return Math.max(load, leastTried());
  }

  private double crossing(double[] values) {
    double lightest =
        Arrays.stream(values).filter(x -> !Double.isNaN(x)).findFirst().orElse(Double.NaN);
    if (Double.isNaN(lightest)) {
      return Double.NaN;
    }
    return SupportedLoad.interpolate(loads, values, target)
        .orElse(lightest > target ? 0 : Double.POSITIVE_INFINITY);
  }
}
