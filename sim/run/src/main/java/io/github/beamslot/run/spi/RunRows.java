package io.github.beamslot.run.spi;

import io.github.beamslot.run.spi.statistics.Comparison;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sweep;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/** Makes the rows that come from all of a run's drops together. */
final class RunRows {
  private final Run run;
  private final List<Case> cases;
  private final RowSink sink;

  RunRows(Run run, RowSink sink) {
    this.run = run;
    this.sink = sink;
    cases = run.scenario().cases();
  }

  /** Gives the sink a table's rows, unless they come from single drops. */
  void add(Table table) {
    if (table == Table.SUPPORTED_LOAD) {
      Sweep sweep = new Sweep(run.scenario());
      run.comparisons()
          .loads()
          .forEach(load -> addLoad(table, load, sweep.key().orElseThrow(), load.panel().target()));
    }
    if (table == Table.CAPACITY) {
      run.comparisons()
          .capacities()
          .forEach(load -> addLoad(table, load, LoadCurve.SATISFIED_AT_CAPACITY));
    }
    for (int index = 0; index < cases.size(); index++) {
      Summary summary = run.summaries().get(index);
      switch (table) {
        case SUMMARY -> addSummary(index, summary);
        case CLASSES -> addClasses(index, summary);
        case LATENCY -> addLatencies(index, summary);
        case COMPARISONS -> addComparisons(index);
        case MCS -> addSchemes(index);
        default -> {}
      }
    }
  }

  private void addSummary(int of, Summary summary) {
    boolean partial = summary.drops() < run.scenario().drops();
    add(
        Table.SUMMARY,
        of,
        SummaryColumns.cells(
            new SummaryColumns.Source(
                summary, run.samples().get(of), partial, run.revisions().get(of))));
  }

  private void addClasses(int of, Summary summary) {
    if (summary.classes().size() > 1) {
      for (var group : summary.classes()) {
        Interval outage = group.outage();
        add(
            Table.CLASSES,
            of,
            group.name(),
            group.packets(),
            outage.value(),
            outage.low(),
            outage.high(),
            group.throughputMbps());
      }
    }
  }

  private void addLatencies(int of, Summary summary) {
    long[] counts = summary.latencyCounts();
    double packets = (double) summary.packets();
    double slotMs = summary.slotMs();
    double sum = 0;
    for (int slots = 1; slots < counts.length; slots++) {
      sum += (double) counts[slots];
      if (counts[slots] > 0) {
        add(
            Table.LATENCY,
            of,
            slots * slotMs,
            counts[slots],
            sum / packets,
            (packets - sum) / packets);
      }
    }
    if (summary.undelivered() > 0) {
      add(Table.LATENCY, of, Double.POSITIVE_INFINITY, summary.undelivered(), 1.0, 0.0);
    }
  }

  private void addComparisons(int of) {
    int reference = run.comparisons().referenceOf(of);
    if (reference == of) {
      return;
    }
    for (Metric metric : Metric.values()) {
      Comparison paired = run.comparisons().of(of, metric);
      if (!Double.isNaN(paired.difference().value())) {
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    run.labels().get(reference),
                    metric.column(),
                    paired.drops(),
                    paired.value(),
                    paired.referenceValue()));
        cells.addAll(contrasts(paired));
        add(Table.COMPARISONS, of, cells.toArray());
      }
    }
  }

  private void addSchemes(int of) {
    SortedMap<Integer, Long> blocks = run.samples().get(of).blocksByMcs();
    double all = (double) blocks.values().stream().mapToLong(count -> count).sum();
    blocks.forEach((mcs, count) -> add(Table.MCS, of, mcs, count, (double) count / all));
  }

  private void addLoad(Table table, Comparisons.Load load, Object... firstCells) {
    Interval supported = load.curve().supported();
    List<Object> cells = new ArrayList<>(List.of(firstCells));
    cells.addAll(
        List.of(
            supported.value(),
            supported.low(),
            supported.high(),
            load.curve().leastTried(),
            load.curve().mostTried(),
            load.referenceLabel()));
    cells.addAll(
        load.comparison().map(RunRows::contrasts).orElse(Collections.nCopies(6, Double.NaN)));
    sink.add(table, load.label(), load.panel().values(), cells.toArray());
  }

  private static List<Double> contrasts(Comparison paired) {
    return Stream.of(paired.difference(), paired.ratio())
        .flatMap(interval -> Stream.of(interval.value(), interval.low(), interval.high()))
        .toList();
  }

  private void add(Table table, int of, Object... cells) {
    sink.add(table, run.labels().get(of), cases.get(of).point().values(), cells);
  }
}
