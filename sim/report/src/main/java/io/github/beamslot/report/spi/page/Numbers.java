package io.github.beamslot.report.spi.page;

import io.github.beamslot.sim.Interval;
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

  /** Returns a number with two decimals, or below 1 with three significant digits. */
  public static String precise(double value) {
    if (value == 0) {
      return "0";
    }
    if (Math.abs(value) < 1e-5) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return Math.abs(value) < 1 ? significant(value, 3) : fixed(value, 2);
  }

  /** Returns an interval's ends, each times a scale; "-" if it bounds nothing. */
  public static String range(Interval interval, double scale) {
    boolean bounded =
        (Double.isFinite(interval.low()) && interval.low() != 0)
            || Double.isFinite(interval.high());
    return bounded
        ? precise(scale * interval.low()) + " to " + precise(scale * interval.high())
        : "-";
  }

  /** Returns a finite number with a count of significant digits, trailing zeros included. */
  public static String significant(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
    return rounded.setScale(rounded.scale() + digits - rounded.precision()).toPlainString();
  }
}
