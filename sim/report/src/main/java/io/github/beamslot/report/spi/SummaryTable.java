package io.github.beamslot.report.spi;

import static io.github.beamslot.report.spi.page.Numbers.brief;
import static io.github.beamslot.report.spi.page.Numbers.fixed;

import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Summaries as a table for the terminal and the page, with only the columns that say something. */
public final class SummaryTable {
  private final List<Summary> summaries;
  private final List<String> header = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  private SummaryTable(List<Summary> summaries) {
    this.summaries = summaries;
  }

  /** Returns a row for each of some of a scenario's cases. */
  public static Table of(Scenario scenario, List<Case> cases, List<Summary> summaries) {
    SummaryTable table = new SummaryTable(summaries);
    table.addCases(scenario.sweptKeys(), cases);
    table.addResults(scenario.drops());
    return new Table(table.header, table.rows, scenario.sweptKeys().size() + 1);
  }

  static String percentRange(Interval interval) {
    return Double.isNaN(interval.low())
        ? brief(Double.NaN)
        : fixed(100 * interval.low(), 2) + " to " + fixed(100 * interval.high(), 2);
  }

  private void addCases(List<String> keys, List<Case> cases) {
    keys.forEach(key -> header.add(key.replaceFirst("\\.", ".\n")));
    header.add("algorithm");
    for (Case each : cases) {
      List<String> row = new ArrayList<>(each.point().values());
      row.add(each.label());
      rows.add(row);
    }
  }

  private void addResults(int drops) {
    if (summaries.stream().anyMatch(summary -> summary.drops() != drops)) {
      add("drops", "of " + drops, summary -> Long.toString(summary.drops()));
    }
    if (summaries.stream().anyMatch(summary -> summary.packets() > 0)) {
      add("outage", "%", summary -> fixed(100 * summary.outage().value(), 2));
      add("95% interval", "%", summary -> percentRange(summary.outage()));
      add("p50", "ms", summary -> brief(summary.latencyMs(0.5)));
      add("p90", "ms", summary -> brief(summary.latencyMs(0.9)));
      add("p99", "ms", summary -> brief(summary.latencyMs(0.99)));
    }
    add("throughput", "Mbit/s", summary -> fixed(summary.throughputMbps(), 2));
    add("power", "W", summary -> fixed(summary.powerWatts(), 2));
    if (summaries.stream().anyMatch(summary -> summary.symbolsLostShare() > 0)) {
      add("pilots", "a slot", summary -> fixed(summary.pilotsPerSlot(), 0));
      add("symbols", "lost, %", summary -> fixed(100 * summary.symbolsLostShare(), 1));
    }
  }

  private void add(String title, String unit, Function<Summary, String> value) {
    header.add(title + "\n" + unit);
    for (int row = 0; row < rows.size(); row++) {
      rows.get(row).add(value.apply(summaries.get(row)));
    }
  }
}
