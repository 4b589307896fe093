package io.github.beamslot.report.spi.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** A colour, a marker and a dash, all three distinct so that a figure can be read in grey. */
public final class Style {
  /** Each of these keeps the style of its place, whatever else is in the figure. */
  private static final List<String> SOLVERS =
      List.of(
          "newton",
          "decentralized",
          "jsfra",
          "kaleva",
          "wmmse",
          "deadline",
          "bound",
          "jsfra q=1",
          "centralized",
          "newton robust",
          "rzf",
          "mrt");

  /** From the palettes of Okabe and Ito and of Tol, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x332288, 0x000000, 0x7A7A1F, 0x882255,
    0x3FA0D8, 0x117733, 0x777777, 0xAA4499
  };

  private static final float[][] DASHES = {
    {},
    {7, 3},
    {8, 3, 2, 3},
    {3, 3},
    {8, 2, 2, 2, 2, 2},
    {14, 3},
    {1.5f, 2.5f},
    {5, 2, 2, 2},
    {11, 3, 5, 3},
    {4, 1.5f},
    {3, 6}
  };

  private static final int MARKERS = 12;
  private static final double MARKER_RADIUS = 3.4;
  private static final float LINE_WIDTH = 1.5f;

  private final Color colour;
  private final int marker;
  private final float[] dash;
  private final float width;

  private Style(Color colour, int marker, float[] dash, float width) {
    this.colour = colour;
    this.marker = marker;
    this.dash = dash;
    this.width = width;
  }

  /** Returns one of an endless list of styles, counting from 0. */
  public static Style numbered(int index) {
    return new Style(
        new Color(COLOURS[index % COLOURS.length]),
        index % MARKERS,
        DASHES[index % DASHES.length],
        LINE_WIDTH);
  }

  /** Returns a thin grey style, for what is not a result; guides differ in their dashes. */
  public static Style guide(int index) {
    return new Style(new Color(0x666666), index % MARKERS, DASHES[index % DASHES.length], 0.9f);
  }

  /**
   * Returns a built-in solver's own style, or for any other label one that is left over.
   *
   * @param labels all that share a figure with it, itself included, in a fixed order
   */
  public static Style ofSolver(String label, Collection<String> labels) {
    if (SOLVERS.contains(label)) {
      return numbered(SOLVERS.indexOf(label));
    }
    int place = labels.stream().filter(other -> !SOLVERS.contains(other)).toList().indexOf(label);
    // Counting down keeps users' labels off the looks of the best-known solvers. The last
    // place is grey, like the guides.
    int[] spare =
        IntStream.iterate(SOLVERS.size() - 2, index -> index >= 0, index -> index - 1)
            .filter(index -> !labels.contains(SOLVERS.get(index)))
            .toArray();
    return numbered(place < spare.length ? spare[place] : SOLVERS.size() + place - spare.length);
  }

  Color colour() {
    return colour;
  }

  Color markerFill() {
    return marker < MARKERS / 2 ? colour : Color.WHITE;
  }

  Stroke stroke() {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash.length == 0 ? null : dash, 0);
  }

  Shape marker() {
    double radius = MARKER_RADIUS;
    return switch (marker % (MARKERS / 2)) {
      case 0 -> new Ellipse2D.Double(-0.9 * radius, -0.9 * radius, 1.8 * radius, 1.8 * radius);
      case 1 -> polygon(4, 45, 1.1 * radius, 1.1 * radius);
      case 2 -> polygon(3, -90, 1.15 * radius, 1.15 * radius);
      case 3 -> polygon(4, 0, 1.15 * radius, 1.15 * radius);
      case 4 -> polygon(3, 90, 1.15 * radius, 1.15 * radius);
      default -> polygon(10, -90, 1.3 * radius, 0.55 * radius);
    };
  }

  private static Shape polygon(int corners, double firstDegrees, double even, double odd) {
    Path2D path = new Path2D.Double();
    for (int corner = 0; corner < corners; corner++) {
      double angle = Math.toRadians(firstDegrees + 360.0 * corner / corners);
      double radius = corner % 2 == 0 ? even : odd;
      if (corner == 0) {
        path.moveTo(radius * Math.cos(angle), radius * Math.sin(angle));
      } else {
        path.lineTo(radius * Math.cos(angle), radius * Math.sin(angle));
      }
    }
    path.closePath();
    return path;
  }
}
