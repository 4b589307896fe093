package io.github.beamslot.report.spi;

import static io.github.beamslot.report.spi.page.Numbers.brief;
import static io.github.beamslot.report.spi.page.Numbers.precise;
import static io.github.beamslot.report.spi.page.Numbers.range;

import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Comparisons;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.Comparison;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.sim.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A run's comparisons with its reference, as tables for the terminal and the page. */
public final class ComparisonTables {
  private static final String INTERVAL = "95% interval";

  private ComparisonTables() {}

  /** Returns the label of the algorithm that the others are compared with. */
  public static String reference(Run run) {
    return run.labels().get(run.comparisons().referenceOf(0));
  }

  /** Returns the differences and ratios in outage, if the run has several algorithms. */
  public static Optional<Table> outage(Run run) {
    return paired(run, Metric.OUTAGE, "points", 100);
  }

  /** Returns those in throughput, if the run has several algorithms. */
  public static Optional<Table> throughput(Run run) {
    return paired(run, Metric.THROUGHPUT_MBPS, "Mbit/s", 1);
  }

  /** Returns the supported loads with their differences and ratios, if a load is swept. */
  public static Optional<Table> loads(Run run) {
    return loadTable(run, run.comparisons().loads(), "load");
  }

  /**
   * Returns the like for the users per cell at which 90% are satisfied, if their number is swept.
   */
  public static Optional<Table> capacities(Run run) {
    return loadTable(run, run.comparisons().capacities(), "users per cell");
  }

  private static Optional<Table> loadTable(Run run, List<Comparisons.Load> loads, String name) {
    boolean compared = run.scenario().labels().size() > 1;
    List<List<String>> rows = new ArrayList<>();
    for (Comparisons.Load load : loads) {
      LoadCurve curve = load.curve();
      Interval supported = curve.supported();
      String title = load.panel().title();
      List<String> row = new ArrayList<>();
      row.add(load.label() + (title.isEmpty() ? "" : " at " + title));
      row.add(describeLoad(curve, supported.value()));
      row.add(
          describeLoad(curve, supported.low()) + " to " + describeLoad(curve, supported.high()));
      if (compared) {
        row.addAll(
            load.comparison().map(ComparisonTables::cells).orElse(Collections.nCopies(4, "")));
      }
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("algorithm", name, INTERVAL));
    if (compared) {
      header.addAll(List.of("difference", INTERVAL, "ratio", INTERVAL));
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(new Table(header, rows, 1));
  }

  /** Words a supported load; of one beyond the sweep, only the side is known. */
  public static String describeLoad(LoadCurve curve, double load) {
    if (Double.isNaN(load)) {
      return brief(load);
    }
    if (load < curve.leastTried()) {
      return "<" + brief(curve.leastTried());
    }
    return Double.isInfinite(load) ? ">" + brief(curve.mostTried()) : Numbers.significant(load, 3);
  }

  private static List<String> cells(Comparison paired) {
    return List.of(
        precise(paired.difference().value()),
        range(paired.difference(), 1),
        precise(paired.ratio().value()),
        range(paired.ratio(), 1));
  }

  private static Optional<Table> paired(Run run, Metric metric, String unit, double scale) {
    if (run.scenario().labels().size() < 2) {
      return Optional.empty();
    }
    Comparisons all = run.comparisons();
    int cases = run.labels().size();
    List<Comparison> paired =
        IntStream.range(0, cases).mapToObj(index -> all.of(index, metric)).toList();
    CaseTable table =
        new CaseTable(
            run, IntStream.range(0, cases).filter(index -> all.referenceOf(index) != index));
    table.add("difference", unit, index -> precise(scale * paired.get(index).difference().value()));
    table.add(INTERVAL, unit, index -> range(paired.get(index).difference(), scale));
    table.add("ratio", "", index -> precise(paired.get(index).ratio().value()));
    table.add(INTERVAL, "", index -> range(paired.get(index).ratio(), 1));
    return Optional.of(table.finish());
  }
}
