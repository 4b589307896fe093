package io.github.beamslot.bench;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The rate that each solver reaches on one shape against the time that it takes.
 *
 * @param goal the mean sum rate to be reached, in bit/s/Hz
 * @param curves of which the first is plain WMMSE's
 */
record RateCurves(String shape, double goal, List<Curve> curves) {
  /** Whole solves with one limit on their iterations: their mean sum rate and time. */
  record Point(int iterations, double rate, Timing timing) {}

  /** A solver's points, by rising iterations. */
  record Curve(String label, List<Point> points) {
    Point last() {
      return points.get(points.size() - 1);
    }
  }

  /** Returns the first point that reaches the goal, by label, of each curve that has one. */
  Map<String, Point> arrivals() {
    Map<String, Point> arrivals = new LinkedHashMap<>();
    for (Curve curve : curves) {
      curve.points.stream()
          .filter(point -> point.rate >= goal)
          .findFirst()
          .ifPresent(point -> arrivals.put(curve.label, point));
    }
    return arrivals;
  }

  Figure figure() {
    Figure figure =
        new Figure(Axis.log("Time per problem (ms)"), Axis.linear("Sum rate (bit/s/Hz)"))
            .title(shape)
            .horizontal(goal, "goal");
    List<String> labels = curves.stream().map(Curve::label).toList();
    for (Curve curve : curves) {
      Style style = Style.ofSolver(curve.label, labels);
      double[] times = values(curve, point -> point.timing.ms());
      double[] rates = values(curve, Point::rate);
      figure.add(
          times.length > 1
              ? Series.line(curve.label, style, times, rates)
              : Series.points(curve.label, style, times, rates));
    }
    return figure;
  }

  private static double[] values(Curve curve, ToDoubleFunction<Point> value) {
    return curve.points.stream().mapToDouble(value).toArray();
  }
}
