package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Summary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The figures that are drawn from summaries. */
public final class Charts {
  /** The title of an axis of Poisson loads. */
  public static final String LOAD = "Arrivals (packets per user and slot)";

  static final String OUTAGE = "Outage (%)";

  /** Outages this many times the target would squeeze it against the foot of a linear axis. */
  private static final double LOGARITHMIC_FROM = 4;

  /** So would the intervals alone, for a target below this. */
  private static final double STRICT_TARGET = 0.01;

  private static final double DEADLINES_SHOWN = 2.5;
  private static final int MOST_STEPS = 100;

  private Charts() {}

  /** Returns outage against a key, with 95% intervals; a target of NaN is not marked. */
  public static Figure outage(Axis x, List<Curve> curves, double target) {
    double[] all =
        curves.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.ys(summary -> summary.outage().value())))
            .toArray();
    DoubleSummaryStatistics outages =
        Arrays.stream(all).filter(outage -> outage > 0).summaryStatistics();
    boolean logarithmic =
        target < STRICT_TARGET
            || (Arrays.stream(all).noneMatch(outage -> outage == 0)
                && outages.getMax() > LOGARITHMIC_FROM * target);
    // An interval that nearly reaches 0 would otherwise stretch the axis over many decades.
    Axis y =
        logarithmic
            ? Axis.log(OUTAGE).from(50 * Math.min(outages.getMin(), target))
            : Axis.linear(OUTAGE).from(0);
    Figure figure = new Figure(x, y);
    for (Curve curve : curves) {
      figure.add(
          series(x, curve, curves, curve.ys(summary -> 100 * summary.outage().value()))
              .withIntervals(
                  curve.ys(summary -> 100 * summary.outage().low()),
                  curve.ys(summary -> 100 * summary.outage().high())));
    }
    return Double.isNaN(target) ? figure : figure.horizontal(100 * target, "target");
  }

  /**
   * Returns each algorithm's distribution of latency. It stays under 100% by the packets that were
   * later still, or never delivered.
   *
   * @param timing any of the cases, for its slot and deadline
   */
  public static Figure latency(Map<String, Summary> summaries, Case timing) {
    double[] times = timesMs(timing);
    Figure figure =
        new Figure(
            Axis.linear("Latency (ms)").from(0).to(times[times.length - 1]),
            Axis.linear("Packets delivered (%)").from(0).to(100));
    summaries.forEach(
        (label, summary) -> {
          double[] shares =
              Arrays.stream(times).map(ms -> 100 * summary.shareWithinMs(ms)).toArray();
          figure.add(Series.steps(label, Style.ofSolver(label, summaries.keySet()), times, shares));
        });
    return figure.vertical(timing.deadlineMs(), "deadline");
  }

  /** Returns the share of packets that took longer than each latency, on a logarithmic axis. */
  static Figure latencyTail(Map<String, Summary> summaries, Case timing) {
    double[] times = timesMs(timing);
    Figure figure =
        new Figure(
            Axis.linear("Latency (ms)").from(0).to(times[times.length - 1]),
            Axis.log("Share of packets that took longer").to(1));
    summaries.forEach(
        (label, summary) -> {
          double[] shares = Arrays.stream(times).map(ms -> 1 - summary.shareWithinMs(ms)).toArray();
          figure.add(Series.steps(label, Style.ofSolver(label, summaries.keySet()), times, shares));
        });
    return figure
        .vertical(timing.deadlineMs(), "deadline")
        .horizontal(timing.targetOutage(), "target");
  }

  private static double[] timesMs(Case timing) {
    double wanted = Math.ceil(DEADLINES_SHOWN * timing.deadlineMs() / timing.slotMs());
    int slots = (int) Math.min(wanted, timing.slots());
    int stride = (slots - 1) / MOST_STEPS + 1;
    return IntStream.rangeClosed(0, slots / stride)
        .mapToDouble(step -> timing.slotMs() * step * stride)
        .toArray();
  }

  static Figure throughput(Axis x, List<Curve> curves) {
    Figure figure = new Figure(x, Axis.linear("Network throughput (Mbit/s)").from(0));
    curves.forEach(
        curve -> figure.add(series(x, curve, curves, curve.ys(Summary::throughputMbps))));
    return figure;
  }

  private static Series series(Axis x, Curve curve, List<Curve> curves, double[] ys) {
    Style style = Style.ofSolver(curve.label(), curves.stream().map(Curve::label).toList());
    return x.categories().isEmpty()
        ? Series.line(curve.label(), style, curve.xs(), ys)
        : Series.points(curve.label(), style, curve.xs(), ys);
  }
}
