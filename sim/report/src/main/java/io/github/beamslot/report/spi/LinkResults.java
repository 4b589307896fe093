package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.report.spi.figure.Series;
import io.github.beamslot.report.spi.figure.Style;
import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** What a run shows of its link layer, for the terminal and the page. */
public final class LinkResults {
  private LinkResults() {}

  /** Returns what became of each case's transport blocks, if any case sent some. */
  public static Optional<Table> blocks(Run run) {
    List<Sample> samples = run.samples();
    if (samples.stream().allMatch(sample -> sample.blocksByMcs().isEmpty())) {
      return Optional.empty();
    }
    CaseTable table =
        new CaseTable(
            run,
            IntStream.range(0, samples.size())
                .filter(index -> !samples.get(index).blocksByMcs().isEmpty()));
    table.add(
        "first errors",
        "%",
        index -> Numbers.precise(100 * samples.get(index).value(Metric.BLOCK_ERROR_RATE)));
    table.add(
        "retransmissions",
        "a block",
        index -> Numbers.precise(samples.get(index).value(Metric.RETRANSMISSIONS_PER_BLOCK)));
    table.add(
        "lost",
        "%",
        index -> Numbers.precise(100 * samples.get(index).value(Metric.LOST_BLOCK_SHARE)));
    table.add("mean", "MCS", index -> Numbers.fixed(meanMcs(samples.get(index).blocksByMcs()), 1));
    return Optional.of(table.finish());
  }

  /** Returns the cases' spectral efficiencies, as 3GPP reports them for full buffers. */
  public static Table efficiencies(Run run) {
    CaseTable table = new CaseTable(run, IntStream.range(0, run.samples().size()));
    addEfficiency(table, "per cell", run.samples(), Metric.SPECTRAL_EFFICIENCY);
    addEfficiency(table, "5th percentile", run.samples(), Metric.EDGE_EFFICIENCY);
    return table.finish();
  }

  /** Returns the distribution of the MCS at the last sweep point, if blocks were sent there. */
  static Optional<Figure> schemes(Run run) {
    int cases = run.labels().size();
    int first = cases - run.scenario().labels().size();
    List<String> labels = run.labels().subList(first, cases);
    Figure figure = new Figure(Axis.linear("MCS index"), Axis.linear("Blocks (%)").from(0));
    boolean drawn = false;
    for (int index = first; index < cases; index++) {
      SortedMap<Integer, Long> blocks = run.samples().get(index).blocksByMcs();
      if (!blocks.isEmpty()) {
        String label = run.labels().get(index);
        double all = total(blocks);
        figure.add(
            Series.line(
                label,
                Style.ofSolver(label, labels),
                IntStream.rangeClosed(0, blocks.lastKey()).asDoubleStream().toArray(),
                IntStream.rangeClosed(0, blocks.lastKey())
                    .mapToDouble(mcs -> 100.0 * blocks.getOrDefault(mcs, 0L) / all)
                    .toArray()));
        drawn = true;
      }
    }
    return drawn ? Optional.of(figure) : Optional.empty();
  }

  private static void addEfficiency(
      CaseTable table, String title, List<Sample> samples, Metric metric) {
    table.add(title, "bit/s/Hz", index -> Numbers.precise(samples.get(index).value(metric)));
    table.add(
        "95% interval", "bit/s/Hz", index -> Numbers.range(samples.get(index).interval(metric), 1));
  }

  private static double meanMcs(SortedMap<Integer, Long> blocks) {
    return blocks.entrySet().stream()
            .mapToDouble(each -> (double) each.getKey() * each.getValue())
            .sum()
        / total(blocks);
  }

  private static double total(SortedMap<Integer, Long> blocks) {
    return blocks.values().stream().mapToDouble(Long::doubleValue).sum();
  }
}
