package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.internal.scenario.TextFile;
import io.github.beamslot.support.spi.Memory;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a packet trace as people save one: any delimiter, order of columns, title or blank rows.
 */
final class TraceReader {
  /** Takes each packet, in the file's order. */
  interface Sink {
    void packet(long line, int slot, int user, double bits);
  }

  private static final List<String> COLUMNS = List.of("slot", "user", "bits");
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final Pattern INVISIBLE = Pattern.compile("[\uFEFF\u200B\u001a]");
  private static final Pattern HEADING =
      Pattern.compile("(?i)[(\\[]?(slots?|user|index|bits?|-)[)\\]]?");
  private static final int MOST_TITLE_LINES = 100;
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_PACKETS = 100_000_000;
  private static final int BYTES_PER_PACKET = 64;
  private static final double MOST_BITS = 1e15;

  private final Path file;
  private final List<String> header = new ArrayList<>();
  private char delimiter;
  private int headerLine;
  private long rows;

  private TraceReader(Path file) {
    this.file = file;
  }

  static void read(Path file, Sink sink) {
    try {
      new TraceReader(file).readInto(sink);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private void readInto(Sink sink) throws IOException {
    findHeader();
    Numerals numerals = new Numerals(delimiter == ',' || delimiter == ' ');
    forEachRow(
        (cells, line) -> {
          cells.forEach(numerals::learn);
          rows++;
        });
    requireRoom();
    forEachRow(
        (cells, line) ->
            sink.packet(
                line,
                index(0, cells, line, numerals),
                index(1, cells, line, numerals),
                bits(cells, line, numerals)));
  }

  private void findHeader() throws IOException {
    String nearest = "it is empty";
    long mostFound = -1;
    try (BufferedReader reader = TextFile.open(file)) {
      String line;
      while (headerLine++ < MOST_TITLE_LINES && (line = reader.readLine()) != null) {
        for (char candidate : DELIMITERS) {
          List<String> names = names(line, candidate);
          long found = COLUMNS.stream().filter(names::contains).count();
          if (found == COLUMNS.size()
              && (candidate != ' ' || !line.strip().startsWith("#") || names.size() == found)) {
            useHeader(names, candidate);
            return;
          }
          if (found > mostFound && !line.isBlank()) {
            mostFound = found;
            List<String> missing = COLUMNS.stream().filter(name -> !names.contains(name)).toList();
            nearest =
                "line " + headerLine + ", " + shown(line) + ", lacks " + String.join(", ", missing);
          }
        }
      }
    }
    throw new BadInputException(
        file + " needs a header with the columns slot, user and bits; " + nearest);
  }

  private void useHeader(List<String> names, char candidate) {
    for (String column : COLUMNS) {
      if (names.indexOf(column) != names.lastIndexOf(column)) {
        throw refuse(headerLine, "the header has the column " + column + " twice");
      }
    }
    header.addAll(names);
    delimiter = candidate;
  }

  /** NumPy puts a comment sign before its header. */
  private static List<String> names(String line, char delimiter) {
    String text =
        clean(line.replace('\t', delimiter == '\t' ? '\t' : ' '), false)
            .replaceFirst("^ *[#%]", "");
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      return parser.stream()
          .limit(1)
          .flatMap(row -> cells(row, delimiter).stream())
          .map(TraceReader::name)
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of(); // A title with a stray quote is no header.
    }
  }

  private static String name(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("^'|'$|[*:]$", "").strip();
  }

  /** Hands over the slot, user and bits of each row below the header, with its line. */
  private void forEachRow(ObjLongConsumer<List<String>> action) throws IOException {
    int[] places = COLUMNS.stream().mapToInt(header::indexOf).toArray();
    long line = headerLine;
    try (BufferedReader reader = TextFile.open(file)) {
      for (int skipped = 0; skipped < headerLine; skipped++) {
        reader.readLine();
      }
      CSVParser parser = format(delimiter).parse(reader);
      for (CSVRecord row : parser) {
        line = headerLine + parser.getCurrentLineNumber();
        List<String> cells = cells(row, delimiter);
        if (cells.isEmpty()) {
          continue;
        }
        if (cells.size() > header.size()) {
          throw refuse(
              line,
              "the row has "
                  + cells.size()
                  + " cells and the header "
                  + header.size()
                  + (delimiter == ',' ? "; write numbers without commas" : ""));
        }
        List<String> wanted = new ArrayList<>();
        for (int place : places) {
          wanted.add(place < cells.size() ? cells.get(place) : "");
        }
        if (!isHeading(wanted)) {
          action.accept(wanted, line);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw refuse(line + 1, "a quote is misplaced or never closed");
      }
      throw TextFile.unreadable(file, new IOException(e.getMessage(), e));
    }
  }

  /** Files that were joined repeat their header, and some have a row of units below it. */
  private static boolean isHeading(List<String> cells) {
    return cells.stream().allMatch(cell -> HEADING.matcher(cell).matches());
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setCommentMarker('#')
        .setIgnoreSurroundingSpaces(!Character.isWhitespace(delimiter))
        .get();
  }

  /** Returns a row's cells without the empty ones at its end. Runs of spaces delimit as one. */
  private static List<String> cells(CSVRecord row, char delimiter) {
    List<String> cells = new ArrayList<>();
    for (String cell : row) {
      String text = clean(cell, true);
      if (delimiter != ' ' || !text.isEmpty()) {
        cells.add(text);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String clean(String text, boolean strip) {
    String plain =
        INVISIBLE.matcher(text).replaceAll("").replace('\u00a0', ' ').replace('\u202f', ' ');
    return strip ? plain.strip() : plain;
  }

  private int index(int column, List<String> cells, long line, Numerals numerals) {
    double value = number(column, cells, line, numerals);
    if (!(value >= 0 && value == Math.rint(value) && value < Integer.MAX_VALUE)) {
      throw refuse(
          line, column, cells, "it must be a whole number from 0 to " + (Integer.MAX_VALUE - 1));
    }
    return (int) value;
  }

  private double bits(List<String> cells, long line, Numerals numerals) {
    double value = number(2, cells, line, numerals);
    if (!(value > 0 && value <= MOST_BITS)) {
      throw refuse(line, 2, cells, "it must be a number above 0 and at most 1e15");
    }
    return value;
  }

  private double number(int column, List<String> cells, long line, Numerals numerals) {
    if (numerals.isAmbiguous(cells.get(column))) {
      throw refuse(
          line,
          column,
          cells,
          "that mark could group thousands or start decimals. Save the numbers without grouping, and not with exactly three decimals");
    }
    return numerals.parse(cells.get(column));
  }

  private void requireRoom() {
    if (rows == 0) {
      throw refuse(headerLine, "no packets follow the header");
    }
    if (rows > MOST_PACKETS) {
      throw new BadInputException(file + " has " + rows + " packets; the limit is " + MOST_PACKETS);
    }
    Memory.require("reading the " + rows + " packets of " + file, (double) rows * BYTES_PER_PACKET);
  }

  private BadInputException refuse(long line, int column, List<String> cells, String why) {
    String cell = cells.get(column);
    return refuse(
        line, COLUMNS.get(column) + " is " + (cell.isEmpty() ? "empty" : shown(cell)) + "; " + why);
  }

  private BadInputException refuse(long line, String why) {
    return new BadInputException(file + ", line " + line + ": " + why);
  }

  private static String shown(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + start.replaceAll("[\\p{Cntrl}&&[^\t]]", "?") + "'";
  }
}
