package io.github.beamslot.support.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A table that is written row by row and appears on {@link #commit}. Its bytes are the same on any
 * Java version and locale, and a spreadsheet takes none of its text for a formula.
 */
public final class Csv implements AutoCloseable {
  private static final MathContext DIGITS = new MathContext(10);
  private static final int MOST_LEADING_ZEROS = 9;
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@\\t\\r]");
  private static final Pattern NUMBER = Pattern.compile("-inf|[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

  /** Spreadsheets also split at semicolons and tabs, depending on their locale. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private final AtomicFile file;
  private final Writer out;

  /** Starts a table with a header. Closing it without {@link #commit} discards it. */
  public Csv(Path target, List<String> header) {
    file = AtomicFile.begin(target);
    try {
      out = Files.newBufferedWriter(file.temporary(), UTF_8);
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    }
    row(header);
  }

  /** Adds a row of strings, numbers and booleans. NaN is an empty cell, and infinity "inf". */
  public void row(Object... cells) {
    row(Arrays.asList(cells));
  }

  /** Adds a row as {@link #row(Object...)} does. */
  public void row(List<?> cells) {
    try {
      out.write(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Leaves nothing behind if the process is interrupted before {@link #commit}. */
  public void discardOnExit() {
    file.temporary().toFile().deleteOnExit();
  }

  /** Gives the table its name. */
  public void commit() {
    try {
      out.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
    file.commit();
  }

  @Override
  public void close() {
    try (file) {
      out.close();
    } catch (IOException ignored) {
      // Only a table that is being discarded has anything left to flush.
    }
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    return value instanceof String text ? text(text) : value.toString();
  }

  /** Double.toString will not do: its digits changed in Java 19. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    boolean tiny = rounded.scale() - rounded.precision() > MOST_LEADING_ZEROS;
    return tiny ? rounded.toString() : rounded.toPlainString();
  }

  private static String text(String value) {
    boolean formula = FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches();
    String safe = formula ? "'" + value : value;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
