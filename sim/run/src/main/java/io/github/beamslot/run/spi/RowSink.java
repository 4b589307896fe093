package io.github.beamslot.run.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes the rows of a run's tables. Each starts by naming its case. */
@FunctionalInterface
interface RowSink {
  void accept(Table table, List<Object> row);

  /** Takes a row that starts with an algorithm's label and the values of swept keys. */
  default void add(Table table, String label, List<String> swept, Object... cells) {
    List<Object> row = new ArrayList<>();
    row.add(label);
    row.addAll(swept);
    row.addAll(Arrays.asList(cells));
    accept(table, row);
  }
}
