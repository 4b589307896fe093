package io.github.beamslot.report.spi;

import static io.github.beamslot.report.spi.page.Numbers.brief;
import static io.github.beamslot.report.spi.page.Numbers.fixed;
import static io.github.beamslot.report.spi.page.Numbers.precise;

import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Summaries as tables for the terminal and the page, with only the columns that say something. */
public final class SummaryTable {
  private static final int[] TAILS_ONE_IN = {1_000, 10_000, 100_000};

  private final List<Summary> summaries;
  private final CaseTable table;

  private SummaryTable(List<Summary> summaries, CaseTable table) {
    this.summaries = summaries;
    this.table = table;
  }

  /** Returns a row for each of some of a scenario's cases. */
  public static Table of(
      Scenario scenario, List<Case> cases, List<String> labels, List<Summary> summaries) {
    CaseTable table =
        new CaseTable(scenario.sweptKeys(), cases, labels, IntStream.range(0, cases.size()));
    double strictest = cases.stream().mapToDouble(Case::targetOutage).min().orElse(1);
    new SummaryTable(summaries, table).addResults(scenario.drops(), strictest);
    return table.finish();
  }

  /** Returns how the single users of each case fared. */
  public static Table ofUsers(Run run) {
    List<Sample> samples = run.samples();
    CaseTable table = new CaseTable(run, IntStream.range(0, samples.size()));
    addKnown(
        table,
        samples,
        "5th percentile",
        "Mbit/s",
        sample -> sample.userThroughputsMbps().quantile(0.05));
    addKnown(
        table, samples, "median", "Mbit/s", sample -> sample.userThroughputsMbps().quantile(0.5));
    addKnown(table, samples, "Jain's", "index", sample -> sample.value(Metric.JAIN_INDEX));
    addKnown(
        table, samples, "per cell", "bit/s/Hz", sample -> sample.value(Metric.SPECTRAL_EFFICIENCY));
    addKnown(
        table,
        samples,
        "users within",
        "target, %",
        sample -> 100 * sample.value(Metric.SATISFIED_SHARE));
    addKnown(table, samples, "perceived", "Mbit/s", sample -> sample.value(Metric.PERCEIVED_MBPS));
    return table.finish();
  }

  private static void addKnown(
      CaseTable table,
      List<Sample> samples,
      String title,
      String unit,
      ToDoubleFunction<Sample> value) {
    double[] values = samples.stream().mapToDouble(value).toArray();
    if (IntStream.range(0, values.length).anyMatch(index -> !Double.isNaN(values[index]))) {
      table.add(title, unit, index -> precise(values[index]));
    }
  }

  private void addResults(int drops, double targetOutage) {
    if (summaries.stream().anyMatch(summary -> summary.drops() != drops)) {
      add("drops", "of " + drops, summary -> Long.toString(summary.drops()));
    }
    if (summaries.stream().anyMatch(summary -> summary.packets() > 0)) {
      add("outage", "%", summary -> precise(100 * summary.outage().value()));
      add("95% interval", "%", summary -> Numbers.range(summary.outage(), 100));
      add("p50", "ms", summary -> brief(summary.latencyMs(0.5)));
      add("p90", "ms", summary -> brief(summary.latencyMs(0.9)));
      add("p99", "ms", summary -> brief(summary.latencyMs(0.99)));
      addTails(targetOutage);
    }
    add("throughput", "Mbit/s", summary -> precise(summary.throughputMbps()));
    add("power", "W", summary -> precise(summary.powerWatts()));
    if (summaries.stream().anyMatch(summary -> summary.symbolsLostShare() > 0)) {
      add("pilots", "a slot", summary -> fixed(summary.pilotsPerSlot(), 0));
      add("symbols", "lost, %", summary -> fixed(100 * summary.symbolsLostShare(), 1));
    }
  }

  /** Adds percentiles as far out as the target, where there are packets enough. */
  private void addTails(double targetOutage) {
    for (int oneIn : TAILS_ONE_IN) {
      double fraction = 1 - 1.0 / oneIn;
      if (targetOutage < 10.0 / oneIn
          && summaries.stream().anyMatch(summary -> summary.packets() >= oneIn)) {
        add(
            "p" + brief(100 * fraction),
            "ms",
            summary -> brief(summary.packets() < oneIn ? Double.NaN : summary.latencyMs(fraction)));
      }
    }
  }

  private void add(String title, String unit, Function<Summary, String> value) {
    table.add(title, unit, index -> value.apply(summaries.get(index)));
  }
}
