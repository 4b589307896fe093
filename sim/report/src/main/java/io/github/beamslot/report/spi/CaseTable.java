package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.page.Table;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.sim.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A table under construction, with a row for each of some cases. */
final class CaseTable {
  private final int[] shown;
  private final int textColumns;
  private final List<String> header = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts with the swept values and the label of the cases at some places in a list. */
  CaseTable(List<String> sweptKeys, List<Case> cases, List<String> labels, IntStream places) {
    shown = places.toArray();
    sweptKeys.forEach(key -> header.add(key.replaceFirst("\\.", ".\n")));
    header.add("algorithm");
    textColumns = header.size();
    for (int index : shown) {
      List<String> row = new ArrayList<>(cases.get(index).point().values());
      row.add(labels.get(index));
      rows.add(row);
    }
  }

  CaseTable(Run run, IntStream places) {
    this(run.scenario().sweptKeys(), run.scenario().cases(), run.labels(), places);
  }

  /** Adds a column, whose cells come from the cases' places. */
  void add(String title, String unit, IntFunction<String> cell) {
    header.add(title + "\n" + unit);
    for (int row = 0; row < shown.length; row++) {
      rows.get(row).add(cell.apply(shown[row]));
    }
  }

  Table finish() {
    return new Table(header, rows, textColumns);
  }
}
