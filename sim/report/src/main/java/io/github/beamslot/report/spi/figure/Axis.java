package io.github.beamslot.report.spi.figure;

import java.util.List;

/**
 * One axis of a figure.
 *
 * @param label the quantity, with its unit in brackets
 * @param logarithmic whether equal ratios take equal lengths
 * @param low where the axis starts, or NaN to fit the data
 * @param high where it ends, or NaN to fit the data
 * @param categories the names of the positions 0, 1, ...; empty for an axis of numbers
 */
public record Axis(
    String label, boolean logarithmic, double low, double high, List<String> categories) {
  /** Returns a linear axis that fits the data. */
  public static Axis linear(String label) {
    return new Axis(label, false, Double.NaN, Double.NaN, List.of());
  }

  /** Returns a logarithmic axis that fits the data; values of 0 or less are not drawn. */
  public static Axis log(String label) {
    return new Axis(label, true, Double.NaN, Double.NaN, List.of());
  }

  /** Returns an axis whose positions 0, 1, ... have names. */
  public static Axis named(String label, List<String> names) {
    return new Axis(label, false, -0.5, names.size() - 0.5, List.copyOf(names));
  }

  /** Returns this axis with a fixed start. */
  public Axis from(double start) {
    return new Axis(label, logarithmic, start, high, categories);
  }

  /** Returns this axis with a fixed end. */
  public Axis to(double end) {
    return new Axis(label, logarithmic, low, end, categories);
  }

  Object cell(double value) {
    return categories.isEmpty() ? value : categories.get((int) value);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
