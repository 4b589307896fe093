package io.github.beamslot.bench;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How the cost of an iteration grows with one size.
 *
 * @param timings for each solver, one for each of the size's points
 */
record Scaling(Size size, Map<String, List<Timing>> timings) {
  static final String PAPER_COST = "U^2 NT NR^2 + U^2 NT^2 NR + U^2 NT^3 + U NR^3";

  /** Returns the least-squares slope of log y against log x. */
  static double exponent(double[] xs, double[] ys) {
    SimpleRegression fit = new SimpleRegression();
    for (int i = 0; i < xs.length; i++) {
      fit.addData(Math.log(xs[i]), Math.log(ys[i]));
    }
    return fit.getSlope();
  }

  double exponent(List<Timing> series) {
    return exponent(points(), milliseconds(series));
  }

  /** Returns the exponent between the two largest points, where fixed costs matter least. */
  double lastExponent(List<Timing> series) {
    int end = series.size();
    return exponent(
        Arrays.copyOfRange(points(), end - 2, end), milliseconds(series.subList(end - 2, end)));
  }

  /** Returns the exponent that the same fit gives for the paper's count of operations. */
  double paperExponent() {
    return exponent(points(), paperCosts());
  }

  Figure figure() {
    Figure figure = new Figure(Axis.log(size.label), Axis.log("Time per iteration (ms)"));
    timings.forEach(
        (solver, series) ->
            figure.add(
                Series.line(
                    label(solver, exponent(series)),
                    Style.ofSolver(solver, timings.keySet()),
                    points(),
                    milliseconds(series))));
    double[] costs = paperCosts();
    double scale = timings.values().iterator().next().get(0).ms() / costs[0];
    double[] guide = IntStream.range(0, costs.length).mapToDouble(i -> scale * costs[i]).toArray();
    return figure.add(
        Series.curve(label("the paper's count", paperExponent()), Style.guide(0), points(), guide));
  }

  private double[] points() {
    return size.points.stream().mapToDouble(point -> point).toArray();
  }

  private double[] paperCosts() {
    return size.points.stream().mapToDouble(point -> size.shape(point).paperCost()).toArray();
  }

  private static double[] milliseconds(List<Timing> series) {
    return series.stream().mapToDouble(Timing::ms).toArray();
  }

  private static String label(String name, double exponent) {
    return String.format(Locale.ROOT, "%s, exponent %.2f", name, exponent);
  }
}
