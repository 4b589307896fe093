package io.github.beamslot.cli;

import io.github.beamslot.report.spi.RunReport;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.Shard;
import io.github.beamslot.sim.Scenario;
import java.io.PrintWriter;

/** What {@code simulate} and {@code report} show and draw once a run's tables are written. */
final class RunOutput {
  private RunOutput() {}

  static void present(Run run, PrintWriter out, RunListener listener) {
    Scenario scenario = run.scenario();
    SummaryText.print(out, scenario, scenario.cases(), run.summaries());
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

  private static String extent(Run run) {
    int drops = run.scenario().drops();
    String whole = drops + (drops == 1 ? " drop" : " drops");
    if (!run.shard().equals(Shard.WHOLE)) {
      return "PARTIAL: shard " + run.shard() + " of " + whole;
    }
    return run.isPartial() ? "PARTIAL: some of " + whole : whole;
  }
}
