package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.internal.scenario.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams a trace's rows of packets, without blank rows, repeated headers or R's row names. */
final class TraceRows {
  private static final Pattern UNIT =
      Pattern.compile("[(\\[]?(slots?|user|index|bits?|bytes?|b|-)[)\\]]?");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("(?m)^(N/A|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL)!)");

  private final Path file;
  private final TraceLayout layout;
  private Optional<String> statedUnit;

  TraceRows(Path file, TraceLayout layout) {
    this.file = file;
    this.layout = layout;
    statedUnit = SlotClock.unitOf(layout.cell(layout.headings(), layout.arrivals()));
  }

  /** Returns the unit of time in the header or, once the rows have been read, in a row below it. */
  Optional<String> statedUnit() {
    return statedUnit;
  }

  /** Hands over each row with the number of its line. */
  void forEach(ObjLongConsumer<List<String>> action) throws IOException {
    int width = layout.headings().size();
    long line = layout.linesAbove();
    try (BufferedReader reader = TextFile.open(file)) {
      for (int skipped = 0; skipped < layout.linesAbove(); skipped++) {
        reader.readLine();
      }
      reader.mark(1);
      boolean quoted = reader.read() == '"';
      reader.reset();
      RowLimit limit = new RowLimit(reader);
      CSVParser parser = Cells.format(layout.delimiter()).parse(limit);
      boolean named = false;
      long count = 0;
      for (CSVRecord record : parser) {
        limit.rowEnded();
        line = layout.linesAbove() + parser.getCurrentLineNumber();
        refuseSpreadsheetError(record.getComment(), line - 1);
        List<String> row = Cells.of(record, layout.delimiter());
        if (row.isEmpty() || (row.size() <= width && isHeading(row))) {
          continue;
        }
        // R names its rows in a column without a heading: in quotes, or else counting from 1.
        count++;
        boolean hasName =
            row.size() == width + 1
                && (quoted
                    || (layout.delimiter() != ',' && row.get(0).equals(Long.toString(count))));
        named = count == 1 ? hasName : named;
        if (named ? !hasName : row.size() > width) {
          throw refuse(
              line,
              "the row has "
                  + row.size()
                  + " cells and the "
                  + (String.join("", layout.headings()).isEmpty() ? "first row " : "header ")
                  + width
                  + (named
                      ? ", beside the row names of earlier rows"
                      : layout.delimiter() == ',' ? "; write numbers without commas" : ""));
        }
        action.accept(named ? row.subList(1, row.size()) : row, line);
      }
      refuseSpreadsheetError(parser.getTrailerComment(), line + 1);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof RowLimit.Passed) {
        throw refuse(
            line + 1,
            "no row ends within "
                + RowLimit.MOST_CHARACTERS
                + " characters, the limit. Is a quote never closed, or are line ends missing?");
      }
      if (e.getCause() instanceof CSVException) {
        throw refuse(line + 1, "a quote is misplaced or never closed");
      }
      throw TextFile.unreadable(file, new IOException(e.getMessage(), e));
    }
  }

  BadInputException refuse(long line, String why) {
    return new BadInputException(file + ", line " + line + ": " + why);
  }

  /** A row that starts with one would pass for a comment. */
  private void refuseSpreadsheetError(@Nullable String comment, long line) {
    if (comment != null && SPREADSHEET_ERROR.matcher(comment).find()) {
      throw refuse(
          line, "a row here starts with a spreadsheet's error, " + Cells.shown("#" + comment));
    }
  }

  /** Files that were joined repeat their header, and some have a row of units below it. */
  private boolean isHeading(List<String> row) {
    String size = layout.cell(row, layout.sizes());
    if (size.isEmpty() || Character.isDigit(size.charAt(0))) {
      return false;
    }
    for (Column column : layout.places().keySet()) {
      String cell = LayoutSearch.heading(layout.cell(row, column));
      boolean isTime = column == layout.arrivals() && column != Column.SLOT;
      if (isTime && SlotClock.unitOf(cell).isPresent()) {
        statedUnit = SlotClock.unitOf(cell);
      } else if (!cell.equals(layout.cell(layout.headings(), column))
          && !UNIT.matcher(cell).matches()) {
        return false;
      }
    }
    return true;
  }
}
