package io.github.beamslot.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Builds the report's text: Markdown tables that also line up on a terminal. */
final class Tables {
  private static final String TIMING_ROW = "| %-42s | %10s | %7s | %8s | %8s |\n";
  private static final String SCALING_ROW = "| %-17s | %-9s | %-7s | %8s | %9s | %6s |\n";
  private static final String CHANGE_ROW = "| %-42s | %10s | %10s | %-30s |\n";

  private final StringBuilder text = new StringBuilder();

  Tables(String machine) {
    text.append(machine)
        .append("\nShapes are stations x users x sub-channels x tx x rx x streams. Time and heap")
        .append("\nbytes are per stage or iteration; +- is the 99% interval.\n");
  }

  void timings(Group group, List<List<Case>> sets, Map<Case, Timing> timings) {
    heading(group.toString(), TIMING_ROW, "benchmark", "ms", "+-", "relative", "bytes");
    for (List<Case> set : sets) {
      List<Timing> row = BenchCommand.select(set, timings);
      for (int i = 0; i < set.size(); i++) {
        Timing timing = row.get(i);
        row(
            TIMING_ROW,
            set.get(i),
            time(timing),
            format("%.0f%%", 100 * timing.errorMs() / timing.ms()),
            format("%.2f", timing.ms() / row.get(0).ms()),
            Math.round(timing.bytes()));
      }
    }
  }

  void exponents(List<Scaling> scalings) {
    if (scalings.isEmpty()) {
      return;
    }
    heading("exponents", SCALING_ROW, "size", "range", "solver", "fitted", "last step", "paper");
    for (Scaling scaling : scalings) {
      List<Integer> points = scaling.size().points;
      scaling
          .timings()
          .forEach(
              (solver, series) ->
                  row(
                      SCALING_ROW,
                      scaling.size().label,
                      points.get(0) + " to " + points.get(points.size() - 1),
                      solver,
                      format("%.2f", scaling.exponent(series)),
                      format("%.2f", scaling.lastExponent(series)),
                      format("%.2f", scaling.paperExponent())));
    }
    text.append("\nThe last column is the same fit to the paper's cost per sub-channel,\nO(")
        .append(Scaling.PAPER_COST)
        .append(").\n");
  }

  void changes(Results before, Results now) {
    Map<Case, Timing> earlier = before.timings();
    heading("changes beyond noise", CHANGE_ROW, "benchmark", "ms before", "ms now", "change");
    int common = 0;
    int changed = 0;
    for (Results.Entry entry : now.entries()) {
      Timing old = earlier.get(entry.benchmark());
      if (old != null) {
        common++;
        String change = change(old, entry.timing());
        if (!change.isEmpty()) {
          changed++;
          row(CHANGE_ROW, entry.benchmark(), time(old), time(entry.timing()), change);
        }
      }
    }
    text.append(format("\n%d of the %d benchmarks in both runs changed.\n", changed, common));
    if (!before.machine().equals(now.machine())) {
      text.append("The earlier run had another set-up: ").append(before.machine()).append('\n');
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }

  static String time(Timing timing) {
    return format(timing.ms() < 1 ? "%.4f" : "%.2f", timing.ms());
  }

  private static String change(Timing old, Timing now) {
    String speed = "";
    if (now.differsBeyondNoise(old)) {
      speed =
          now.ms() > old.ms()
              ? format("%.2f times slower", now.ms() / old.ms())
              : format("%.2f times faster", old.ms() / now.ms());
    }
    boolean heap = now.allocatesBeyondNoise(old) || old.allocatesBeyondNoise(now);
    String bytes = heap ? format("%.0f to %.0f bytes", old.bytes(), now.bytes()) : "";
    return speed.isEmpty() || bytes.isEmpty() ? speed + bytes : speed + "; " + bytes;
  }

  private void heading(String title, String layout, Object... columns) {
    String header = format(layout, columns);
    text.append("\n## ").append(title).append("\n\n").append(header);
    text.append(header.replaceAll("[^|\n]", "-"));
  }

  private void row(String layout, Object... cells) {
    text.append(format(layout, cells));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String format(String layout, Object... values) {
    return String.format(Locale.ROOT, layout, values);
  }
}
