package io.github.beamslot.report.spi.reproduction;

import static io.github.beamslot.report.spi.page.Numbers.brief;

import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.sim.Interval;
import java.util.function.DoubleFunction;

/**
 * Something that the paper says, as a range for a quantity that we measure.
 *
 * @param quantity what is measured, with its unit
 * @param format how to show its values
 */
record Claim(
    Part part, String quantity, Range paper, Interval ours, DoubleFunction<String> format) {
  static final String RULE =
      "A claim holds if our whole 95% interval lies in the paper's range, fails if none of it does,"
          + " and is undecided otherwise. \"About\" allows a fifth either way, and * marks our reading"
          + " of a claim made in words. Intervals are taken over drops, and paired where solvers are compared.";

  /** The values that would bear a claim out; a fitted value can bear out nothing. */
  record Range(double least, double most, String text, boolean fitted) {
    static Range atLeast(double value) {
      return new Range(value, Double.POSITIVE_INFINITY, brief(value) + " or more", false);
    }

    static Range above(double value) {
      return new Range(
          Math.nextUp(value), Double.POSITIVE_INFINITY, "above " + brief(value), false);
    }

    static Range atMost(double value) {
      return new Range(Double.NEGATIVE_INFINITY, value, brief(value) + " or less", false);
    }

    static Range about(double value) {
      return new Range(0.8 * value, 1.2 * value, "about " + brief(value), false);
    }

    static Range within(double value) {
      return new Range(-value, value, "-" + brief(value) + " to " + brief(value), false);
    }

    /** Marks this range as our reading of a claim that the paper makes in words. */
    Range asRead() {
      return new Range(least, most, text + "*", fitted);
    }

    static Range fittedTo(double value) {
      return new Range(value, value, brief(value), true);
    }
  }

  /** Makes a claim whose values show one decimal. */
  Claim(Part part, String quantity, Range paper, Interval ours) {
    this(part, quantity, paper, ours, value -> Numbers.fixed(value, 1));
  }

  String verdict() {
    if (paper.fitted()) {
      return "fitted";
    }
    if (ours.low() >= paper.least() && ours.high() <= paper.most()) {
      return "holds";
    }
    return ours.high() < paper.least() || ours.low() > paper.most() ? "fails" : "undecided";
  }
}
