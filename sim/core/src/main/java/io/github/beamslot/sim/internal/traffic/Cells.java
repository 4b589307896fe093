package io.github.beamslot.sim.internal.traffic;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits the lines of a table, and cleans its cells of what editors leave in them. */
final class Cells {
  private static final Pattern INVISIBLE = Pattern.compile("[\uFEFF\u200B\u001a]");
  private static final int LONGEST_SHOWN = 60;

  private Cells() {}

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setCommentMarker('#')
        .setIgnoreSurroundingSpaces(!Character.isWhitespace(delimiter))
        .get();
  }

  /** Returns the cells of one line, or none if it is a comment or has a stray quote. */
  static List<String> of(String line, char delimiter) {
    String text = clean(line.replace('\t', delimiter == '\t' ? '\t' : ' '));
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      return parser.stream().limit(1).flatMap(row -> of(row, delimiter).stream()).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Returns a row's cells without the empty ones at its end. Runs of spaces delimit as one. */
  static List<String> of(CSVRecord row, char delimiter) {
    List<String> cells = new ArrayList<>();
    for (String cell : row) {
      String text = clean(cell).strip();
      if (delimiter != ' ' || !text.isEmpty()) {
        cells.add(text);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Returns a user's text as a message may show it. */
  static String shown(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + start.replaceAll("[\\p{Cntrl}&&[^\t]]", "?") + "'";
  }

  static String clean(String text) {
    return INVISIBLE.matcher(text).replaceAll("").replace('\u00a0', ' ').replace('\u202f', ' ');
  }
}
