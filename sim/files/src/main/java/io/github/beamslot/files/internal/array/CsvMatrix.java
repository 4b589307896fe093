package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.github.beamslot.engine.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A matrix in a text file, a row to a line. It is parsed once, into scratch space. */
final class CsvMatrix {
  private static final int MOST_TITLE_ROWS = 20;
  private static final int LONGEST_QUOTE = 40;
  private static final int ENTRY_BYTES = 2 * Double.BYTES;
  private static final Pattern MISSING = Pattern.compile("(?i)|n/?a|null|none|#.*");
  private static final Pattern LIKE_A_NUMBER = Pattern.compile("[(+-]*+\\.?\\d");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private final CsvRows rows;
  private final Scratch scratch;
  private final Consumer<String> warnings;
  private final ByteBuffer waiting = ByteBuffer.allocate(Bytes.BLOCK).order(LITTLE_ENDIAN);
  private final FileBytes start;
  private int labels;

  /** The first row's first field, if that alone shows that rows have names. */
  private String firstName = "";

  private int columns;
  private int count;
  private boolean complex;
  private boolean decimalCommas;
  private String doubtfulComma = "";

  private CsvMatrix(Bytes file, Scratch scratch, Consumer<String> warnings) {
    rows = new CsvRows(file);
    this.scratch = scratch;
    this.warnings = warnings;
    start = scratch.allocate(0);
  }

  /** Returns whether a file's first bytes, one to a character, may be those of text. */
  static boolean isText(String head) {
    return head.startsWith("\u00ff\u00fe")
        || head.startsWith("\u00fe\u00ff")
        || (!head.isEmpty()
            && head.chars().allMatch(c -> c >= ' ' || "\t\r\n\u001a".indexOf(c) >= 0));
  }

  /** Reads the matrix. Nothing else may use the scratch space meanwhile. */
  static Variable read(String name, Bytes file, Scratch scratch, Consumer<String> warnings) {
    return new CsvMatrix(file, scratch, warnings).read(name);
  }

  private Variable read(String name) {
    List<String> first = firstRow();
    rows.keepDelimiter();
    columns = first.size() - labels;
    boolean headed = columns > 1 && counts(first);
    int firstNumber = first.get(0).equals("1") ? 1 : 0;
    boolean numbered = labels == 0 && columns > 1;
    for (List<String> row = first; !row.isEmpty(); row = rows.next()) {
      numbered &= row.get(0).equals(Integer.toString(count + firstNumber));
      add(row);
    }
    flush();
    if (!doubtfulComma.isEmpty() && !decimalCommas) {
      warnings.accept("the comma in " + doubtfulComma + " is read as a decimal point");
    }
    if (!firstName.isEmpty() && count == 1) {
      warnings.accept(firstName + " is skipped as the row's name");
    }
    if (headed && count > 1) {
      warnCounting("row counts the columns");
    }
    if (numbered && count > 1) {
      warnCounting("column counts the rows");
    }
    int[] shape = {count, columns};
    Bytes bytes =
        new FileBytes(
            start.channel(), start.label(), start.start(), Shapes.entries(shape) * ENTRY_BYTES);
    List<Plane> planes =
        IntStream.range(0, complex ? 2 : 1)
            .mapToObj(p -> new Plane(bytes, 8L * p, NumberType.FLOAT64, LITTLE_ENDIAN, ENTRY_BYTES))
            .toList();
    return Variable.numeric(
        name,
        shape,
        NumberType.FLOAT64.describe(complex),
        box -> new DenseArray(shape, Shapes.order(2, false), planes, scratch, box));
  }

  /** Passes over titles and a header, and finds whether rows begin with a label. */
  private List<String> firstRow() {
    List<String> header = List.of();
    for (int titles = 0; titles <= MOST_TITLE_ROWS; titles++) {
      List<String> row = rows.next();
      if (row.isEmpty()) {
        break;
      } else if (!isData(row)) {
        header = row;
        continue;
      }
      // pandas and R leave the header's cell above the rows' names empty, or leave it out.
      boolean named =
          header.size() > 1
              && (header.get(0).isEmpty()
                  ? header.size() == row.size()
                  : header.size() == row.size() - 1 && row.get(0).equals("1"));
      labels = row.size() > 1 && (named || isLabel(row.get(0))) ? 1 : 0;
      firstName = labels == 1 && !named ? quote(row.get(0)) + " on line " + rows.line() : "";
      if (header.size() == row.size() && !named && !header.stream().allMatch(CsvMatrix::isWord)) {
        warnings.accept(
            "the row that starts with " + quote(header.get(0)) + " is skipped as a title");
      }
      if (labels == 0 && header.size() > 1 && header.size() == row.size() - 1) {
        warnings.accept(
            "the header has one name fewer than the rows have values. If the first column names the"
                + " rows, leave it out with a range in --axes, such as tx=1:");
      } else if (rows.delimiter() != ' ' && header.size() > row.size()) {
        warnings.accept(
            "the header names "
                + header.size()
                + " columns, and only "
                + row.size()
                + " are filled");
      }
      return row;
    }
    throw new BadInputException(
        "it is not a NumPy, MATLAB or HDF5 file, and as text it does not start with rows of numbers");
  }

  /** A row with a mistyped number is data, to be refused, and never a header to be skipped. */
  private boolean isData(List<String> row) {
    boolean header = row.size() > 2 && row.get(0).isEmpty() && counts(row.subList(1, row.size()));
    long words = row.stream().filter(CsvMatrix::isWord).count();
    boolean sentence = rows.delimiter() == ' ' && isLabel(row.get(0)) && 2 * words >= row.size();
    return !header && !sentence && words < row.size();
  }

  private static boolean isWord(String field) {
    return field.isEmpty() || isLabel(field);
  }

  private static boolean isLabel(String field) {
    return CsvNumber.parse(field).length == 0
        && !LIKE_A_NUMBER.matcher(field).lookingAt()
        && !MISSING.matcher(field).matches();
  }

  private static boolean counts(List<String> fields) {
    int first = fields.get(0).equals("1") ? 1 : 0;
    return IntStream.range(0, fields.size())
        .allMatch(i -> fields.get(i).equals(Integer.toString(i + first)));
  }

  private void add(List<String> row) {
    if (row.size() - labels != columns) {
      throw new BadInputException(
          "line "
              + rows.line()
              + ", which starts with "
              + quote(row.get(0))
              + ", has "
              + (row.size() - labels)
              + " values, and the first row has "
              + columns);
    }
    if (!firstName.isEmpty() && CsvNumber.parse(withPoint(row.get(0))).length > 0) {
      throw new BadInputException(
          firstName + " is not a number, and line " + rows.line() + " has one in that column");
    }
    for (int column = labels; column < row.size(); column++) {
      double[] number = CsvNumber.parse(withPoint(row.get(column)));
      if (number.length == 0) {
        throw new BadInputException(
            "line "
                + rows.line()
                + ", column "
                + (column + 1)
                + " holds "
                + quote(row.get(column))
                + ", not a number such as 0.5, 1e-7 or 1+2i");
      }
      complex |= number.length == 2;
      if (!waiting.hasRemaining()) {
        flush();
      }
      waiting.putDouble(number[0]).putDouble(number.length == 2 ? number[1] : 0);
    }
    count = Math.incrementExact(count);
  }

  private String withPoint(String field) {
    if (field.indexOf(',') < 0) {
      return field;
    } else if (THOUSANDS.matcher(field).matches()) {
      doubtfulComma = quote(field) + " on line " + rows.line();
    } else {
      decimalCommas = true;
    }
    return field.replace(',', '.');
  }

  private void flush() {
    scratch.allocate(waiting.position()).write(0, waiting.flip());
    waiting.clear();
  }

  private void warnCounting(String what) {
    warnings.accept(
        "the first "
            + what
            + ", and is read as channels; if it is a label, leave it out with a range in --axes,"
            + " such as user=1: or tx=1:");
  }

  private static String quote(String field) {
    String shown =
        field.length() > LONGEST_QUOTE ? field.substring(0, LONGEST_QUOTE) + "..." : field;
    return "'" + Variable.printable(shown) + "'";
  }
}
