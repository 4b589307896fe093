package io.github.beamslot.cli;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Summaries as a table for the terminal. It has only the columns that say something. */
final class SummaryText {
  private static final String NONE = "-";
  private static final String GAP = "  ";

  /** Cells are a title, a unit, and a value per case. */
  private record Column(List<String> cells, boolean alignsLeft, int width) {
    String cell(int row) {
      String padding = " ".repeat(width - cells.get(row).length());
      return alignsLeft ? cells.get(row) + padding : padding + cells.get(row);
    }
  }

  private final List<Summary> summaries;
  private final List<Column> columns = new ArrayList<>();

  private SummaryText(List<Summary> summaries) {
    this.summaries = summaries;
  }

  /** Prints a row per case, with a blank line between sweep points of several algorithms. */
  static void print(PrintWriter out, Scenario scenario, List<Case> cases, List<Summary> summaries) {
    SummaryText table = new SummaryText(summaries);
    table.addCases(scenario.sweptKeys(), cases);
    table.addResults(scenario.drops());
    out.println(table.line(0));
    out.println(table.line(1));
    for (int row = 0; row < cases.size(); row++) {
      if (row > 0
          && scenario.labels().size() > 1
          && cases.get(row).point().index() != cases.get(row - 1).point().index()) {
        out.println();
      }
      out.println(table.line(row + 2));
    }
    out.flush();
  }

  /** Names a case in a message, such as "newton at slots = 100". */
  static String name(Scenario scenario, Case named) {
    List<String> keys = scenario.sweptKeys();
    return printable(
        named.label()
            + IntStream.range(0, keys.size())
                .mapToObj(
                    key ->
                        (key == 0 ? " at " : ", ")
                            + keys.get(key)
                            + " = "
                            + named.point().values().get(key))
                .collect(Collectors.joining()));
  }

  private void addCases(List<String> keys, List<Case> cases) {
    for (int index = 0; index < keys.size(); index++) {
      int key = index;
      String name = keys.get(key);
      int dot = name.indexOf('.') + 1;
      List<String> values = cases.stream().map(of -> of.point().values().get(key)).toList();
      if (dot == 0) {
        add(name, "", true, values);
      } else {
        add(name.substring(0, dot), name.substring(dot), true, values);
      }
    }
    add("algorithm", "", true, cases.stream().map(Case::label).toList());
  }

  private void addResults(int drops) {
    if (summaries.stream().anyMatch(summary -> summary.drops() != drops)) {
      add("drops", "of " + drops, summary -> Long.toString(summary.drops()));
    }
    if (summaries.stream().anyMatch(summary -> summary.packets() > 0)) {
      add("outage", "%", summary -> fixed(100 * summary.outage().value(), 2));
      add("95% interval", "%", summary -> range(summary.outage()));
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
    add(title, unit, false, summaries.stream().map(value).toList());
  }

  private void add(String title, String unit, boolean alignsLeft, List<String> values) {
    List<String> cells = new ArrayList<>(List.of(title, unit));
    cells.addAll(values);
    cells.replaceAll(SummaryText::printable);
    columns.add(
        new Column(cells, alignsLeft, cells.stream().mapToInt(String::length).max().orElse(0)));
  }

  private String line(int row) {
    return columns.stream()
        .map(column -> column.cell(row))
        .collect(Collectors.joining(GAP))
        .stripTrailing();
  }

  private static String range(Interval interval) {
    return Double.isNaN(interval.low())
        ? NONE
        : fixed(100 * interval.low(), 2) + " to " + fixed(100 * interval.high(), 2);
  }

  private static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : "inf";
    }
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** A label must not be able to send commands to the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
