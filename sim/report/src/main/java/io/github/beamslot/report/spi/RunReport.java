package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Page;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.Sweep;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SweepPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's {@code report.html} and its figures. */
public final class RunReport {
  private static final int MOST_PANELS = 12;
  private static final String OWN_FIGURES =
      "(outage|throughput|latency|latency-tail|link-gain|user-throughput|sinr|map|mcs)(-\\d+)?\\.(svg|csv)";

  private final Run run;
  private final Scenario scenario;
  private final List<Case> cases;
  private final Sweep sweep;
  private final Page page;

  private RunReport(Run run) {
    this.run = run;
    scenario = run.scenario();
    cases = scenario.cases();
    sweep = new Sweep(scenario);
    page = new Page(run.folder(), "Beamslot simulation");
  }

  /** Writes the page and the figures into the run's folder, and returns the page. */
  public static Path write(Run run) {
    RunReport report = new RunReport(run);
    report.removeOldFigures();
    report.addSummary();
    report.addComparisons();
    if (run.hasPackets()) {
      report.addOutage();
      report.addLatency();
    } else {
      report.addThroughput();
    }
    report.addUsers();
    report.addBlocks();
    report.page.section("Scenario", "Every key is resolved: simulating this text repeats the run.");
    report.page.listing(run.scenario().toToml());
    return report.page.write();
  }

  /** A sweep that has changed numbers its figures anew. */
  private void removeOldFigures() {
    Path figures = run.folder().resolve(Page.FIGURES);
    if (!Files.isDirectory(figures)) {
      return;
    }
    try (Stream<Path> files = Files.list(figures)) {
      for (Path file : files.toList()) {
        if (String.valueOf(file.getFileName()).matches(OWN_FIGURES)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot replace the figures in " + figures + ": " + e, e);
    }
  }

  private void addSummary() {
    String backends = run.backends().isEmpty() ? "none" : String.join(" and ", run.backends());
    page.paragraph("Drops: " + scenario.drops() + ". Back end: " + backends + ".");
    if (run.isPartial()) {
      page.warning("These results are partial: the table says how many drops each row has.");
    }
    if (!run.failures().isEmpty()) {
      page.warning("Some drops failed and are missing from the statistics; run.json lists them.");
    }
    run.outdatedWarning().ifPresent(page::warning);
    run.growthWarning().ifPresent(page::warning);
    for (int index = 0; index < cases.size(); index++) {
      String name = run.name(index);
      run.summaries().get(index).warning().ifPresent(text -> page.warning(name + ": " + text));
    }
    page.section(
        "Summary",
        "Outage is the share of packets that missed their deadline; its interval is taken over"
            + " drops. p50, p90 and p99 are percentiles of latency, inf where too many packets were"
            + " never delivered. Throughput is the network's, and power a station's.");
    page.table(SummaryTable.of(scenario, cases, run.labels(), run.summaries()));
    if (run.summaries().stream().anyMatch(summary -> summary.classes().size() > 1)) {
      page.section("Classes of users", "Each class is held to its own deadline.");
      page.table(classTable());
    }
  }

  private Table classTable() {
    List<List<String>> rows = new ArrayList<>();
    for (int index = 0; index < cases.size(); index++) {
      for (Summary.ClassSummary users : run.summaries().get(index).classes()) {
        rows.add(
            List.of(
                run.name(index),
                users.name(),
                Numbers.precise(100 * users.outage().value()),
                Numbers.range(users.outage(), 100),
                Numbers.precise(users.throughputMbps())));
      }
    }
    return new Table(
        List.of("algorithm", "class", "outage\n%", "95% interval\n%", "throughput\nMbit/s"),
        rows,
        2);
  }

  private void addComparisons() {
    Optional<Table> throughput = ComparisonTables.throughput(run);
    if (throughput.isEmpty()) {
      return;
    }
    page.section(
        "Compared with " + ComparisonTables.reference(run),
        "Every algorithm meets the same users, channels and packets in a drop. These intervals are"
            + " paired: they come from the differences within drops, so the luck of a drop cancels."
            + " comparisons.csv has further metrics.");
    if (run.hasPackets()) {
      page.paragraph("Outage:");
      ComparisonTables.outage(run).ifPresent(page::table);
    }
    page.paragraph("Throughput:");
    page.table(throughput.get());
  }

  private void addOutage() {
    page.section(
        "Outage",
        "Bars are 95% intervals over drops. A logarithmic axis leaves out points with no late packet.");
    List<Sweep.Panel> panels = sweep.panels();
    Axis axis = axis();
    for (int index : shown(panels.size())) {
      Sweep.Panel panel = panels.get(index);
      page.figure(
          name("outage", index, panels.size()),
          Charts.outage(axis, curves(panel), panel.target()).title(panel.title()));
    }
    ComparisonTables.loads(run)
        .ifPresent(
            table -> {
              page.section(
                  "Supported load",
                  axis.label()
                      + " at which outage reaches its target, between the points of the sweep. Nothing is"
                      + " extrapolated: < and > mark a load beyond the sweep. Differences and ratios are to "
                      + ComparisonTables.reference(run)
                      + ", with paired intervals.");
              page.table(table);
            });
    ComparisonTables.capacities(run)
        .ifPresent(
            table -> {
              page.section(
                  "Capacity",
                  "The users per cell at which 90% of users are satisfied: their own outage is within its target.");
              page.table(table);
            });
  }

  private void addBlocks() {
    LinkResults.blocks(run)
        .ifPresent(
            table -> {
              page.section(
                  "Transport blocks",
                  "A block whose first transmission fails is sent again, and is lost if its last one fails."
                      + " The figure shows the modulation and coding schemes (MCS) at the last sweep point, and mcs.csv has them for every case.");
              page.table(table);
            });
    LinkResults.schemes(run).ifPresent(figure -> page.figure("mcs", figure));
  }

  private Axis axis() {
    Axis swept = SweepAxis.of(sweep);
    return sweep.key().isPresent() ? swept : Axis.named(swept.label(), run.labels());
  }

  private List<Curve> curves(Sweep.Panel panel) {
    List<Curve> curves = new ArrayList<>();
    for (SortedMap<Double, Integer> line : panel.lines()) {
      SortedMap<Double, Summary> summaries = new TreeMap<>();
      line.forEach((x, index) -> summaries.put(x, run.summaries().get(index)));
      // Where only some points are of an earlier revision, the label that says so is the longer.
      String label =
          line.values().stream()
              .map(run.labels()::get)
              .max(Comparator.comparingInt(String::length))
              .orElseThrow();
      curves.add(new Curve(label, summaries));
    }
    return curves;
  }

  private void addThroughput() {
    page.section("Throughput", "No packet was counted, so there is no outage or latency to show.");
    page.table(LinkResults.efficiencies(run));
    List<Sweep.Panel> panels = sweep.panels();
    for (int index : shown(panels.size())) {
      page.figure(
          name("throughput", index, panels.size()),
          Charts.throughput(axis(), curves(panels.get(index))).title(panels.get(index).title()));
    }
  }

  private void addLatency() {
    page.section(
        "Latency",
        "The share of packets delivered within a time, and on a logarithmic axis the share that took longer."
            + " Undelivered packets count too.");
    List<SweepPoint> points = scenario.points();
    int algorithms = scenario.labels().size();
    for (int point : shown(points.size())) {
      Map<String, Summary> summaries = new LinkedHashMap<>();
      for (int index = point * algorithms; index < (point + 1) * algorithms; index++) {
        summaries.put(run.labels().get(index), run.summaries().get(index));
      }
      Case timing = cases.get(point * algorithms);
      String title = sweep.describe(points.get(point));
      page.figure(
          name("latency", point, points.size()), Charts.latency(summaries, timing).title(title));
      page.figure(
          name("latency-tail", point, points.size()),
          Charts.latencyTail(summaries, timing).title(title));
    }
  }

  private void addUsers() {
    UserCharts users = new UserCharts(run);
    page.section(
        "Users",
        "The percentiles are of the throughputs of all drops' users. Jain's index is 1 if a drop's"
            + " users get the same throughput, and 1/n if one of n gets all. A user is within target if"
            + " its own outage is. Perceived throughput is a packet's size over its latency. The figures are of the last sweep point, and users.csv has every user.");
    page.table(SummaryTable.ofUsers(run));
    String point = sweep.describe(cases.get(cases.size() - 1).point());
    users.throughputs().ifPresent(figure -> page.figure("user-throughput", figure.title(point)));
    users.sinrs().ifPresent(figure -> page.figure("sinr", figure.title(point)));
    users.outageAgainstGain().ifPresent(figure -> page.figure("link-gain", figure.title(point)));
    users.map().ifPresent(figure -> page.figure("map", figure));
  }

  /** Returns which of some figures to draw, evenly spread, and says so if that is not all. */
  private int[] shown(int count) {
    if (count <= MOST_PANELS) {
      return IntStream.range(0, count).toArray();
    }
    page.paragraph(MOST_PANELS + " of " + count + " figures are drawn; the CSV tables hold all.");
    return IntStream.range(0, MOST_PANELS).map(i -> i * (count - 1) / (MOST_PANELS - 1)).toArray();
  }

  private static String name(String kind, int index, int count) {
    return count == 1 ? kind : kind + "-" + (index + 1);
  }
}
