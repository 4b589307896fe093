package io.github.beamslot.report.spi.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cells to be read by people.
 *
 * @param header a title for each column; a line break in it sets off the unit
 * @param rows the cells
 * @param textColumns how many columns, from the left, hold text; the others hold numbers
 */
public record Table(List<String> header, List<List<String>> rows, int textColumns) {
  /** Returns the header's lines and then a line per row, in aligned columns, for a terminal. */
  public List<String> lines() {
    List<List<String>> titles =
        header.stream().map(title -> List.of(title.split("\n", -1))).toList();
    List<List<String>> all = new ArrayList<>();
    for (int i = 0; i < titles.stream().mapToInt(List::size).max().orElse(0); i++) {
      int line = i;
      all.add(titles.stream().map(title -> line < title.size() ? title.get(line) : "").toList());
    }
    all.addAll(rows);
    int[] widths =
        IntStream.range(0, header.size())
            .map(column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return all.stream().map(row -> aligned(row, widths)).toList();
  }

  /** Returns the table in Markdown. Its cells are taken to be our own text, not users'. */
  public String markdown() {
    List<List<String>> all = new ArrayList<>();
    all.add(header);
    all.add(
        IntStream.range(0, header.size())
            .mapToObj(column -> column < textColumns ? "---" : "--:")
            .toList());
    all.addAll(rows);
    return all.stream()
        .map(row -> "| " + printable(String.join(" | ", row)) + " |\n")
        .collect(Collectors.joining());
  }

  /** Blanks control characters, so that a label cannot send commands to a terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private String aligned(List<String> row, int[] widths) {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      String cell = printable(row.get(column));
      String padding = " ".repeat(widths[column] - cell.length());
      cells.add(column < textColumns ? cell + padding : padding + cell);
    }
    return String.join("  ", cells).stripTrailing();
  }
}
