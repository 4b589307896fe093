package io.github.beamslot.files.internal.array;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Real and complex numbers as NumPy, MATLAB, R and spreadsheets print them. */
final class CsvNumber {
  private static final String SIZE =
      "(?:(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:e[+-]?\\d++)?|inf(?:inity)?|nan)";
  private static final String UNIT = "\\*?(?:im|i|j)";
  private static final Pattern REAL_FIRST =
      Pattern.compile("([+-]?" + SIZE + ")(?: *+(\\+ *+-|[+-]) *+(" + SIZE + ")?" + UNIT + ")?");
  private static final Pattern IMAGINARY = Pattern.compile("([+-]?)(" + SIZE + ")?" + UNIT);

  private CsvNumber() {}

  /** Returns the real part and any imaginary part; nothing if the text is not a number. */
  static double[] parse(String field) {
    String text = field.toLowerCase(Locale.ROOT).replace('\u2212', '-');
    // NumPy brackets complex numbers. A real one in brackets may be a spreadsheet's negative.
    if (text.startsWith("(") && (text.endsWith("j)") || text.endsWith("i)"))) {
      text = text.substring(1, text.length() - 1).strip();
    }
    Matcher number = REAL_FIRST.matcher(text);
    if (number.matches()) {
      double real = value(number.group(1));
      return number.group(2) == null
          ? new double[] {real}
          : new double[] {real, signed(number.group(2), number.group(3))};
    }
    number = IMAGINARY.matcher(text);
    // A letter alone is more likely a label than the imaginary unit.
    return number.matches() && text.length() > 1 && !text.equals("im")
        ? new double[] {0, signed(number.group(1), number.group(2))}
        : new double[0];
  }

  private static double signed(String sign, @Nullable String size) {
    return (sign.endsWith("-") ? -1 : 1) * (size == null ? 1 : value(size));
  }

  private static double value(String text) {
    if (text.contains("inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return text.endsWith("nan") ? Double.NaN : Double.parseDouble(text);
  }
}
