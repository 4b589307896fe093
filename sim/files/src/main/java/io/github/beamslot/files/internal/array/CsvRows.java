package io.github.beamslot.files.internal.array;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.engine.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteOrder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The rows of a text file, one at a time. Until {@link #keepDelimiter}, each row is split by the
 * delimiter that it seems to use, since titles and headers need not follow the data's.
 */
final class CsvRows {
  private static final int LONGEST_LINE = 1 << 21;
  private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',');
  private static final Pattern SPACED_COMPLEX =
      Pattern.compile("(?<=[\\d.]) {1,8}([+-]) {1,8}(?=[\\d.]{1,40}(?:[eE][+-]?\\d{1,4})?[ij])");

  /** A spreadsheet's error, such as #DIV/0!, starts as a comment does. */
  private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]{1,12}[!?])|%|sep=|```");

  private final Reader in;
  private int line;
  private int previous;
  private char delimiter;
  private boolean settled;

  CsvRows(Bytes file) {
    char mark = file.size() < 2 ? 0 : file.read(0, 2, ByteOrder.BIG_ENDIAN).getChar();
    boolean wide = mark == 0xfeff || mark == 0xfffe;
    in = new BufferedReader(new InputStreamReader(file.stream(), wide ? UTF_16 : UTF_8));
  }

  /** Returns the number, from 1, of the line last read. */
  int line() {
    return line;
  }

  char delimiter() {
    return delimiter;
  }

  void keepDelimiter() {
    settled = true;
  }

  /** Returns the fields of the next row that holds any, less empty ones at its end; or none. */
  List<String> next() {
    StringBuilder buffer = new StringBuilder();
    while (readLine(buffer)) {
      String text = Normalizer.normalize(buffer, Normalizer.Form.NFKC);
      String start = text.stripLeading();
      if (COMMENT.matcher(start).lookingAt()) {
        continue;
      }
      delimiter = settled ? delimiter : delimiterOf(text);
      List<String> fields =
          split(delimiter == ' ' ? SPACED_COMPLEX.matcher(text).replaceAll("$1") : text);
      while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
        fields.remove(fields.size() - 1);
      }
      if (!fields.isEmpty()) {
        return fields;
      }
    }
    return List.of();
  }

  private static char delimiterOf(String text) {
    String unquoted = text.replaceAll("\"[^\"]*+\"", "x").stripTrailing();
    // MATLAB ends the rows of a literal with semicolons.
    String row = unquoted.endsWith(";") ? unquoted.substring(0, unquoted.length() - 1) : unquoted;
    for (char candidate : DELIMITERS) {
      if (row.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    return ' ';
  }

  private List<String> split(String text) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    String row = text.stripTrailing();
    int length = row.length() - (row.endsWith(";") ? 1 : 0);
    for (int i = 0; i <= length; i++) {
      char letter = i < length ? row.charAt(i) : delimiter;
      if (letter == '"') {
        quoted = !quoted;
      } else if (letter != delimiter || (quoted && i < length)) {
        field.append(letter);
      } else if (delimiter != ' ' || !field.isEmpty()) {
        fields.add(field.toString().strip());
        field.setLength(0);
      }
    }
    return fields;
  }

  private boolean readLine(StringBuilder into) {
    into.setLength(0);
    line++;
    try {
      for (int letter = in.read(); letter >= 0; letter = in.read()) {
        boolean restOfBreak = letter == '\n' && previous == '\r';
        previous = letter;
        if (restOfBreak || letter == 0xfeff || letter == 0x1a) {
          continue;
        } else if (letter == '\n' || letter == '\r') {
          return true;
        } else if (into.length() == LONGEST_LINE) {
          throw new BadInputException(
              "line " + line + " has over " + LONGEST_LINE + " characters, the limit; use .npy");
        }
        into.append((char) letter);
      }
    } catch (IOException e) {
      throw ArrayFile.damaged(e);
    }
    return !into.isEmpty();
  }
}
