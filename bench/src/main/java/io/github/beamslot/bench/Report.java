package io.github.beamslot.bench;

import static io.github.beamslot.report.spi.page.Numbers.fixed;
import static io.github.beamslot.report.spi.page.Numbers.significant;

import io.github.beamslot.report.spi.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Builds the tables of a run, for the terminal and in Markdown. */
final class Report {
  private final StringBuilder plain = new StringBuilder();
  private final StringBuilder markdown = new StringBuilder("# Benchmarks\n");

  Report(String machine) {
    paragraph(
        machine
            + ".\nShapes are stations x users x sub-channels x tx x rx x streams. Time and heap"
            + "\nbytes are per stage or iteration; +- is the 99% interval.");
  }

  String plain() {
    return plain.toString();
  }

  String markdown() {
    return markdown.toString();
  }

  void timings(Group group, List<List<Case>> sets, Map<Case, Timing> timings) {
    List<List<String>> rows = new ArrayList<>();
    for (List<Case> set : sets) {
      List<Timing> series = Case.select(set, timings);
      for (int i = 0; i < set.size(); i++) {
        Timing timing = series.get(i);
        rows.add(
            List.of(
                set.get(i).toString(),
                time(timing),
                fixed(100 * timing.errorMs() / timing.ms(), 0) + "%",
                fixed(timing.ms() / series.get(0).ms(), 2),
                fixed(timing.bytes(), 0)));
      }
    }
    table(
        group.toString(),
        new Table(List.of("benchmark", "ms", "+-", "relative", "bytes"), rows, 1));
  }

  void answers(RateCurves curves) {
    Map<String, RateCurves.Point> arrivals = curves.arrivals();
    double wmmseMs = Objects.requireNonNull(arrivals.get("wmmse")).timing().ms();
    List<List<String>> rows = new ArrayList<>();
    for (RateCurves.Curve curve : curves.curves()) {
      RateCurves.Point arrival = arrivals.get(curve.label());
      rows.add(
          List.of(
              curve.label(),
              arrival == null ? "never" : Integer.toString(arrival.iterations()),
              arrival == null ? "" : time(arrival.timing()),
              arrival == null ? "" : significant(wmmseMs / arrival.timing().ms(), 2),
              significant(curve.last().rate(), 4),
              time(curve.last().timing())));
    }
    table(
        "answers, " + curves.shape(),
        new Table(
            List.of("solver", "iterations", "ms", "times as fast", "last rate", "ms"), rows, 1));
    paragraph(
        "Whole solves to the goal of "
            + significant(curves.goal(), 4)
            + " bit/s/Hz, 99.9% of plain WMMSE's last mean sum rate.");
  }

  void exponents(List<Scaling> scalings) {
    if (scalings.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    for (Scaling scaling : scalings) {
      List<Integer> points = scaling.size().points;
      for (Map.Entry<String, List<Timing>> series : scaling.timings().entrySet()) {
        rows.add(
            List.of(
                scaling.size().label,
                points.get(0) + " to " + points.get(points.size() - 1),
                series.getKey(),
                fixed(scaling.exponent(series.getValue()), 2),
                fixed(scaling.lastExponent(series.getValue()), 2),
                fixed(scaling.paperExponent(), 2)));
      }
    }
    table(
        "exponents",
        new Table(List.of("size", "range", "solver", "fitted", "last step", "paper"), rows, 3));
    paragraph(
        "The last column is the same fit to the paper's cost, which for each sub-channel is\nO("
            + Scaling.PAPER_COST
            + ").");
  }

  void changes(Results before, Results now) {
    Map<Case, Timing> earlier = before.timings();
    List<List<String>> rows = new ArrayList<>();
    int common = 0;
    for (Results.Entry entry : now.entries()) {
      Timing old = earlier.get(entry.benchmark());
      if (old != null) {
        common++;
        String change = change(old, entry.timing());
        if (!change.isEmpty()) {
          rows.add(List.of(entry.benchmark().toString(), change, time(old), time(entry.timing())));
        }
      }
    }
    if (!rows.isEmpty()) {
      table("changes", new Table(List.of("benchmark", "change", "ms before", "ms now"), rows, 2));
    }
    paragraph(rows.size() + " of the " + common + " benchmarks in both runs changed beyond noise.");
    if (!before.machine().equals(now.machine())) {
      paragraph("The earlier run was on " + Table.printable(before.machine()) + ".");
    }
  }

  static String time(Timing timing) {
    return significant(timing.ms(), 3);
  }

  private static String change(Timing old, Timing now) {
    List<String> changes = new ArrayList<>();
    if (now.differsBeyondNoise(old)) {
      changes.add(
          now.ms() > old.ms()
              ? fixed(now.ms() / old.ms(), 2) + " times slower"
              : fixed(old.ms() / now.ms(), 2) + " times faster");
    }
    if (now.allocatesBeyondNoise(old) || old.allocatesBeyondNoise(now)) {
      changes.add(fixed(old.bytes(), 0) + " to " + fixed(now.bytes(), 0) + " bytes");
    }
    return String.join("; ", changes);
  }

  private void table(String title, Table table) {
    plain.append('\n').append(title).append('\n');
    table.lines().forEach(line -> plain.append("  ").append(line).append('\n'));
    markdown.append("\n## ").append(title).append("\n\n").append(table.markdown());
  }

  private void paragraph(String text) {
    plain.append('\n').append(text).append('\n');
    markdown.append('\n').append(text).append('\n');
  }
}
