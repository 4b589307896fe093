package io.github.beamslot.sim.internal.traffic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/**
 * Reads a table's numbers with either decimal mark and with grouped thousands. Whether 9,600 is
 * nearly ten or nearly ten thousand is learnt from the table's other numbers, and never guessed.
 */
final class Numerals {
  private static final Pattern POINT = numeral("\\.", ",");
  private static final Pattern COMMA = numeral(",", "\\.");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,15}");
  private static final Pattern GROUP_SPACE = Pattern.compile("(?<=\\d)[ '\u2019](?=\\d{3}(\\D|$))");

  /** The digits that a double has; NumPy prints three more, which are noise. */
  private static final MathContext DOUBLE_DIGITS = new MathContext(16);

  private final boolean pointUnlessShown;
  private boolean pointShown;
  private boolean commaShown;

  /** Takes whether the table's form implies a decimal point, as commas between its cells do. */
  Numerals(boolean pointUnlessShown) {
    this.pointUnlessShown = pointUnlessShown;
  }

  /** Notes the decimal mark of a cell that can be read in one way only. */
  void learn(String cell) {
    if (!DIGITS.matcher(cell).matches()) {
      String text = compact(cell);
      boolean point = POINT.matcher(text).matches();
      boolean comma = COMMA.matcher(text).matches();
      pointShown |= point && !comma;
      commaShown |= comma && !point;
    }
  }

  /** Returns whether a cell can be read in two ways that the table does not decide between. */
  boolean isAmbiguous(String cell) {
    if (pointShown != commaShown || (pointUnlessShown && !commaShown)) {
      return false;
    }
    return (cell.contains(".") || cell.contains(","))
        && POINT.matcher(cell).matches()
        && COMMA.matcher(cell).matches();
  }

  /** Returns a cell's number, or NaN if it is none. */
  double parse(String cell) {
    if (DIGITS.matcher(cell).matches()) {
      return (double) Long.parseLong(cell);
    }
    return isNumber(cell) ? Double.parseDouble(plain(cell)) : Double.NaN;
  }

  /** Returns the decimal value of a cell whose number is finite and not 0. */
  BigDecimal exact(String cell) {
    String text = plain(cell);
    boolean printedFloat = text.contains("e") || text.contains("E");
    return new BigDecimal(text, printedFloat ? DOUBLE_DIGITS : MathContext.DECIMAL128);
  }

  /** Returns whether a cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    String text = compact(cell);
    return POINT.matcher(text).matches() || COMMA.matcher(text).matches();
  }

  private String plain(String cell) {
    String text = compact(cell);
    boolean comma = COMMA.matcher(text).matches() && (commaShown || !POINT.matcher(text).matches());
    return comma ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
  }

  private static String compact(String cell) {
    return GROUP_SPACE.matcher(cell).replaceAll("");
  }

  private static Pattern numeral(String decimal, String group) {
    String whole = "(\\d+|[1-9]\\d{0,2}(" + group + "\\d{3}){1,6})";
    return Pattern.compile(
        "[-+]?("
            + whole
            + "("
            + decimal
            + "\\d*)?|(\\d+("
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)([eE][-+]?\\d+)?)");
  }
}
