package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.internal.scenario.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds a trace's delimiter and columns: from its header, or else from its first row of numbers.
 */
final class LayoutSearch {
  private static final List<Character> HEADER_DELIMITERS = List.of(',', ';', '\t', '|', ' ');

  /** Commas come last, since they may be decimal marks. */
  private static final List<Character> ROW_DELIMITERS = List.of('\t', ';', '|', ' ', ',');

  /** One word and then numbers alone, as in "NaN,1200", is a bad row and not a title. */
  private static final Pattern SPOILT_ROW =
      Pattern.compile("(?!# )[^\\s,;|]*[\\s,;|][-+.,;|\\s]*\\d[-+.,;|eE\\d\\s]*");

  private static final int MOST_TITLE_LINES = 100;
  private static final int LONGEST_LINE = 100_000;

  private final Path file;
  private final TraceFormat format;
  private final List<String> lines = new ArrayList<>();

  private LayoutSearch(Path file, TraceFormat format) {
    this.file = file;
    this.format = format;
  }

  static TraceLayout find(Path file, TraceFormat format) throws IOException {
    LayoutSearch search = new LayoutSearch(file, format);
    search.readFirstLines();
    return format.isPositional() ? search.byPositions() : search.byHeader();
  }

  private void readFirstLines() throws IOException {
    try (BufferedReader reader = TextFile.open(file)) {
      StringBuilder line = new StringBuilder();
      for (int c = reader.read(), last = 0;
          lines.size() < MOST_TITLE_LINES;
          last = c, c = reader.read()) {
        if (c < 0 || c == '\r' || (c == '\n' && last != '\r')) {
          lines.add(Cells.clean(line.toString()));
          line.setLength(0);
        } else if (c != '\n' && line.append((char) c).length() > LONGEST_LINE) {
          throw new BadInputException(
              file
                  + ", line "
                  + (lines.size() + 1)
                  + " is too long for a table; save the trace as text with one packet a line");
        }
        if (c < 0) {
          return;
        }
      }
    }
  }

  private TraceLayout byHeader() {
    String nearest = "it is empty";
    int mostFound = -1;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (char delimiter : HEADER_DELIMITERS) {
        List<String> headings = headings(line, delimiter);
        Map<Column, Integer> places = places(headings);
        List<String> missing = missing(places);
        // A remark may use the words of a header.
        boolean remark =
            delimiter == ' ' && line.strip().startsWith("#") && headings.size() > places.size();
        if (missing.isEmpty() && !remark && !isTitle(index, places)) {
          return checked(new TraceLayout(delimiter, index + 1, headings, places));
        }
        if (places.size() > mostFound && !missing.isEmpty() && !line.isBlank()) {
          mostFound = places.size();
          nearest =
              "line "
                  + (index + 1)
                  + ", "
                  + Cells.shown(line)
                  + ", lacks "
                  + String.join(" and ", missing);
        }
      }
    }
    throw new BadInputException(
        file
            + " needs a header that names the arrivals and the sizes; "
            + nearest
            + ". Or say in [traffic] where they are, by heading or by position from 0, as in"
            + " columns = { time = 0, bytes = 1 }; a column can be a slot, time, gap, user, bits or bytes");
  }

  /** A line such as "Bits per slot" is a title if a header with more columns follows it. */
  private boolean isTitle(int index, Map<Column, Integer> places) {
    for (String line : lines.subList(index + 1, lines.size())) {
      for (char delimiter : HEADER_DELIMITERS) {
        List<String> headings = headings(line, delimiter);
        Map<Column, Integer> later = places(headings);
        if (missing(later).isEmpty()
            && !later.equals(places)
            && later.size() >= places.size()
            && noRowsBetween(index, line)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean noRowsBetween(int index, String header) {
    return lines.stream()
        .skip(index + 1L)
        .takeWhile(line -> !line.equals(header))
        .noneMatch(LayoutSearch::startsWithNumber);
  }

  private static boolean startsWithNumber(String line) {
    return line.matches("(?s)[\\s\"]*[-+.]?\\d.*");
  }

  private TraceLayout byPositions() {
    Map<Column, Integer> places = new EnumMap<>(Column.class);
    format.columns().forEach((column, place) -> places.put(column, ((Long) place).intValue()));
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (char delimiter : ROW_DELIMITERS) {
        List<String> row = Cells.of(line, delimiter);
        List<String> above = index == 0 ? List.of() : headings(lines.get(index - 1), delimiter);
        TraceLayout layout =
            new TraceLayout(
                delimiter,
                index,
                above.size() == row.size() ? above : Collections.nCopies(row.size(), ""),
                places);
        if (!(delimiter == ' ' && line.contains(", "))
            && row.size() > Collections.max(places.values())
            && (Numerals.isNumber(layout.cell(row, layout.arrivals()))
                || SlotClock.isClockTime(layout.cell(row, layout.arrivals())))
            && Numerals.isNumber(layout.cell(row, layout.sizes()))) {
          return checked(layout);
        }
      }
      if (startsWithNumber(line) || SPOILT_ROW.matcher(line).matches()) {
        throw new BadInputException(
            file
                + ", line "
                + (index + 1)
                + ", "
                + Cells.shown(line)
                + ", has no numbers where traffic.columns says; positions count from 0");
      }
    }
    throw new BadInputException(file + " has no row with numbers where traffic.columns says");
  }

  private Map<Column, Integer> places(List<String> headings) {
    Map<Column, Integer> places = new EnumMap<>(Column.class);
    for (List<Column> kind : List.of(Column.ARRIVALS, Column.SIZES, List.of(Column.USER))) {
      for (Column column : format.named(kind).map(List::of).orElse(kind)) {
        int place = place(column, headings);
        if (place >= 0) {
          places.put(column, place);
          break;
        }
      }
    }
    return places;
  }

  private int place(Column column, List<String> headings) {
    Object given = format.columns().get(column);
    if (given instanceof Long position) {
      return position < headings.size() ? position.intValue() : -1;
    }
    if (given != null) {
      return headings.indexOf(heading(given.toString()));
    }
    // Whoever names the other columns of a capture, and not its destinations, wants one flow.
    List<String> known =
        column == Column.USER && format.isComplete() ? List.of(column.label()) : column.headings;
    List<String> plain = headings.stream().map(SlotClock::withoutUnit).toList();
    Optional<Integer> found =
        known.stream().map(plain::indexOf).filter(place -> place >= 0).findFirst();
    // "Length" is in bytes in Wireshark's exports, and could be in either unit elsewhere.
    boolean wireshark = headings.contains("destination") || headings.contains("protocol");
    return found.orElse(column == Column.BYTES && wireshark ? headings.indexOf("length") : -1);
  }

  private List<String> missing(Map<Column, Integer> places) {
    List<String> missing = new ArrayList<>();
    for (List<Column> kind : List.of(Column.ARRIVALS, Column.SIZES, List.of(Column.USER))) {
      Optional<Column> named = format.named(kind);
      if (kind.stream().noneMatch(places::containsKey) && (named.isPresent() || kind.size() > 1)) {
        missing.add(
            named
                .map(
                    column ->
                        "the column " + Cells.shown(String.valueOf(format.columns().get(column))))
                .orElse(String.join(" or ", kind.stream().map(Column::label).toList())));
      }
    }
    return missing;
  }

  private TraceLayout checked(TraceLayout layout) {
    if (Set.copyOf(layout.places().values()).size() < layout.places().size()) {
      throw new BadInputException("traffic.columns gives one column of " + file + " two meanings");
    }
    for (Column column : layout.places().keySet()) {
      String heading = layout.cell(layout.headings(), column);
      if (!(format.columns().get(column) instanceof Long)
          && Collections.frequency(layout.headings(), heading) > 1) {
        throw new BadInputException(
            file
                + ", line "
                + layout.linesAbove()
                + ": the header has the column "
                + heading
                + " twice");
      }
    }
    return layout;
  }

  /** NumPy puts a comment sign before its header. */
  private static List<String> headings(String line, char delimiter) {
    return Cells.of(line.replaceFirst("^\\s*[#%]", ""), delimiter).stream()
        .map(LayoutSearch::heading)
        .toList();
  }

  static String heading(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("^'|'$|[*:]$", "").strip();
  }
}
