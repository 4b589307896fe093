package io.github.beamslot.report.spi.figure;

/** Labelled points and how to join them. A value that an axis cannot show leaves a gap. */
public final class Series {
  enum Kind {
    LINE,
    CURVE,
    STEPS,
    POINTS
  }

  private static final double[] NONE = {};

  final String label;
  final Style style;
  final Kind kind;
  final double[] xs;
  final double[] ys;
  final double[] lows;
  final double[] highs;

  private Series(
      String label,
      Style style,
      Kind kind,
      double[] xs,
      double[] ys,
      double[] lows,
      double[] highs) {
    if (ys.length != xs.length
        || highs.length != lows.length
        || (lows.length != 0 && lows.length != xs.length)) {
      throw new IllegalArgumentException("the arrays of series '" + label + "' differ in length");
    }
    this.label = label;
    this.style = style;
    this.kind = kind;
    this.xs = xs.clone();
    this.ys = ys.clone();
    this.lows = lows.clone();
    this.highs = highs.clone();
  }

  /** Returns a line with markers: on every point, or on some if there are many. */
  public static Series line(String label, Style style, double[] xs, double[] ys) {
    return new Series(label, style, Kind.LINE, xs, ys, NONE, NONE);
  }

  /** Returns a line without markers. An empty label keeps any series out of the legend. */
  public static Series curve(String label, Style style, double[] xs, double[] ys) {
    return new Series(label, style, Kind.CURVE, xs, ys, NONE, NONE);
  }

  /** Returns a staircase that holds each y until the next x, as a distribution function does. */
  public static Series steps(String label, Style style, double[] xs, double[] ys) {
    return new Series(label, style, Kind.STEPS, xs, ys, NONE, NONE);
  }

  /** Returns markers that are not joined. */
  public static Series points(String label, Style style, double[] xs, double[] ys) {
    return new Series(label, style, Kind.POINTS, xs, ys, NONE, NONE);
  }

  /** Returns this series with a bar from low to high at each point. */
  public Series withIntervals(double[] low, double[] high) {
    return new Series(label, style, kind, xs, ys, low, high);
  }

  boolean hasIntervals() {
    return lows.length > 0;
  }
}
