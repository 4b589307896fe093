package io.github.beamslot.report.spi.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as tables show them, in any locale: NaN is "-", and infinity "inf". */
public final class Numbers {
  private Numbers() {}

  /** Returns a number with a fixed count of decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceAll("^-(?=[0.]+$)", "")
        : brief(value);
  }

  /** Returns a number with at most six significant digits, and no trailing zeros. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
    }
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** Returns a finite number with a count of significant digits, trailing zeros included. */
  public static String significant(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
    return rounded.setScale(rounded.scale() + digits - rounded.precision()).toPlainString();
  }
}
