package io.github.beamslot.report.internal.figure;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Rows as CSV, in which a spreadsheet takes no text for a formula. */
final class Csv {
  private Csv() {}

  static String text(List<List<?>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String cell(Object value) {
    String text = value.toString();
    boolean formula = value instanceof String && text.matches("(?s)\\s*[-=+@].*");
    return StringEscapeUtils.escapeCsv(formula ? "'" + text : text);
  }
}
