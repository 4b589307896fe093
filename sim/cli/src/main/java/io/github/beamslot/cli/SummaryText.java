package io.github.beamslot.cli;

import io.github.beamslot.report.spi.SummaryTable;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Summaries as a table for the terminal. */
final class SummaryText {
  private SummaryText() {}

  /** Prints a row per case, with a blank line between sweep points of several algorithms. */
  static void print(
      PrintWriter out,
      Scenario scenario,
      List<Case> cases,
      List<String> labels,
      List<Summary> summaries) {
    List<String> lines = SummaryTable.of(scenario, cases, labels, summaries).lines();
    int titles = lines.size() - cases.size();
    lines.subList(0, titles).forEach(out::println);
    for (int row = 0; row < cases.size(); row++) {
      if (row > 0
          && scenario.labels().size() > 1
          && cases.get(row).point().index() != cases.get(row - 1).point().index()) {
        out.println();
      }
      out.println(lines.get(titles + row));
    }
    out.flush();
  }

  /** Names a case in a message, such as "newton at slots = 100". */
  static String name(Scenario scenario, Case named) {
    List<String> keys = scenario.sweptKeys();
    return Table.printable(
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
}
