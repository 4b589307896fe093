package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Page;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SweepPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's {@code report.html} and its figures. */
public final class RunReport {
  private static final int MOST_PANELS = 12;
  private static final String OWN_FIGURES =
      "(outage|throughput|latency|link-gain|map)(-\\d+)?\\.(svg|csv)";

  private final Run run;
  private final Scenario scenario;
  private final List<Case> cases;
  private final Sweep sweep;
  private final Page page;

  private RunReport(Run run) {
    this.run = run;
    scenario = run.scenario();
    cases = scenario.cases();
    sweep = new Sweep(scenario, run.summaries());
    page = new Page(run.folder(), "Beamslot simulation");
  }

  /** Writes the page and the figures into the run's folder, and returns the page. */
  public static Path write(Run run) {
    RunReport report = new RunReport(run);
    report.removeOldFigures();
    report.addSummary();
    if (run.summaries().stream().anyMatch(summary -> summary.packets() > 0)) {
      report.addOutage();
      report.addLatency();
    } else {
      report.addThroughput();
    }
    report.addUsers();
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
    for (int index = 0; index < cases.size(); index++) {
      Case each = cases.get(index);
      run.summaries().get(index).warning().ifPresent(text -> page.warning(each + ": " + text));
    }
    page.section(
        "Summary",
        "Outage is the share of packets that missed their deadline; its interval is taken over"
            + " drops. p50, p90 and p99 are percentiles of latency, inf where too many packets were"
            + " never delivered. Throughput is the network's, and power a station's.");
    page.table(SummaryTable.of(scenario, cases, run.summaries()));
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
                cases.get(index).toString(),
                users.name(),
                Numbers.fixed(100 * users.outage().value(), 2),
                SummaryTable.percentRange(users.outage()),
                Numbers.fixed(users.throughputMbps(), 2)));
      }
    }
    return new Table(
        List.of("algorithm", "class", "outage\n%", "95% interval\n%", "throughput\nMbit/s"),
        rows,
        2);
  }

  private void addOutage() {
    page.section("Outage", "Bars are 95% intervals over drops.");
    List<Sweep.Panel> panels = sweep.panels();
    Axis axis = sweep.axis();
    for (int index : shown(panels.size())) {
      Sweep.Panel panel = panels.get(index);
      page.figure(
          name("outage", index, panels.size()),
          Charts.outage(axis, panel.curves(), panel.target()).title(panel.title()));
    }
    if (sweep.isLoad()) {
      page.section(
          "Supported load",
          axis.label()
              + " at which outage reaches its target, between the points of the sweep. The range"
              + " is where the ends of the intervals reach it. Nothing is extrapolated: < and >"
              + " mark a load beyond the sweep.");
      page.table(loadTable(panels));
    }
  }

  private static Table loadTable(List<Sweep.Panel> panels) {
    List<List<String>> rows = new ArrayList<>();
    for (Sweep.Panel panel : panels) {
      for (Curve curve : panel.curves()) {
        rows.add(
            List.of(
                curve.label() + (panel.title().isEmpty() ? "" : " at " + panel.title()),
                load(panel, curve, Interval::value),
                load(panel, curve, Interval::high) + " to " + load(panel, curve, Interval::low)));
      }
    }
    return new Table(List.of("algorithm", "supported load", "range"), rows, 1);
  }

  private static String load(Sweep.Panel panel, Curve curve, ToDoubleFunction<Interval> part) {
    double[] outages = curve.ys(summary -> part.applyAsDouble(summary.outage()));
    return curve.describeLoad(curve.supportedLoad(outages, panel.target()));
  }

  private void addThroughput() {
    page.section("Throughput", "No packet was counted, so there is no outage or latency to show.");
    List<Sweep.Panel> panels = sweep.panels();
    for (int index : shown(panels.size())) {
      page.figure(
          name("throughput", index, panels.size()),
          Charts.throughput(sweep.axis(), panels.get(index).curves())
              .title(panels.get(index).title()));
    }
  }

  private void addLatency() {
    page.section(
        "Latency", "The share of packets delivered within a time. Undelivered packets count too.");
    List<SweepPoint> points = scenario.points();
    int algorithms = scenario.labels().size();
    for (int point : shown(points.size())) {
      Map<String, Summary> summaries = new LinkedHashMap<>();
      for (int index = point * algorithms; index < (point + 1) * algorithms; index++) {
        summaries.put(cases.get(index).label(), run.summaries().get(index));
      }
      page.figure(
          name("latency", point, points.size()),
          Charts.latency(summaries, cases.get(point * algorithms))
              .title(sweep.describe(points.get(point))));
    }
  }

  private void addUsers() {
    UserCharts users = new UserCharts(run);
    var gain = users.outageAgainstGain();
    var map = users.map();
    if (gain.isEmpty() && map.isEmpty()) {
      return;
    }
    page.section(
        "Users",
        "Outage pools the users of all drops in bins of "
            + UserCharts.BIN_DB
            + " dB; the outermost bins hold few. users.csv has every user.");
    String point = sweep.describe(cases.get(cases.size() - 1).point());
    gain.ifPresent(figure -> page.figure("link-gain", figure.title(point)));
    map.ifPresent(figure -> page.figure("map", figure));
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
