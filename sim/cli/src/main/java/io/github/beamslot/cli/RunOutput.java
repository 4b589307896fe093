package io.github.beamslot.cli;

import io.github.beamslot.report.spi.ComparisonTables;
import io.github.beamslot.report.spi.LinkResults;
import io.github.beamslot.report.spi.RunReport;
import io.github.beamslot.report.spi.SummaryTable;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.Shard;
import io.github.beamslot.sim.Scenario;
import java.io.PrintWriter;
import java.util.Optional;

/** What {@code simulate} and {@code report} show and draw once a run's tables are written. */
final class RunOutput {
  private RunOutput() {}

  static void present(Run run, PrintWriter out, RunListener listener) {
    Scenario scenario = run.scenario();
    SummaryText.print(out, scenario, scenario.cases(), run.labels(), run.summaries());
    Optional<Table> blocks = LinkResults.blocks(run);
    blocks.ifPresent(table -> print(out, "Transport blocks:", table));
    if (!run.hasPackets() || blocks.isPresent() || !run.comparisons().capacities().isEmpty()) {
      print(out, "Throughput of single users:", SummaryTable.ofUsers(run));
    }
    printComparisons(run, out);
    run.growthWarning().map(Table::printable).ifPresent(listener::warn);
    for (int index = 0; index < scenario.cases().size(); index++) {
      String name = SummaryText.name(scenario, scenario.cases().get(index));
      run.summaries().get(index).warning().ifPresent(text -> listener.warn(name + ": " + text));
    }
    RunReport.write(run);
    out.println();
    String backends = run.backends().isEmpty() ? "" : " on " + String.join(" and ", run.backends());
    out.println(extent(run) + backends + ". Results are in " + run.folder());
    out.flush();
  }

  private static void printComparisons(Run run, PrintWriter out) {
    String against = " against " + ComparisonTables.reference(run) + ", on paired drops:";
    if (run.hasPackets()) {
      ComparisonTables.outage(run).ifPresent(table -> print(out, "Outage" + against, table));
    } else {
      print(out, "Spectral efficiency:", LinkResults.efficiencies(run));
      ComparisonTables.throughput(run)
          .ifPresent(table -> print(out, "Throughput" + against, table));
    }
    String loads =
        "Load at the target outage"
            + (run.scenario().labels().size() > 1 ? ", and" + against : ":");
    ComparisonTables.loads(run).ifPresent(table -> print(out, loads, table));
    ComparisonTables.capacities(run)
        .ifPresent(table -> print(out, "Capacity, at which 90% of users are satisfied:", table));
    out.flush();
  }

  private static void print(PrintWriter out, String title, Table table) {
    out.println();
    out.println(Table.printable(title));
    table.lines().forEach(out::println);
  }

  private static String extent(Run run) {
    int drops = run.scenario().drops();
    String whole = drops + (drops == 1 ? " drop" : " drops");
    if (!run.shard().equals(Shard.WHOLE)) {
      return "PARTIAL: shard " + run.shard() + " of " + whole;
    }
    return run.isPartial() ? "PARTIAL: some of " + whole : whole;
  }
}
