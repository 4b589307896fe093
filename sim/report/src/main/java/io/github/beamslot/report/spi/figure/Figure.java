package io.github.beamslot.report.spi.figure;

import io.github.beamslot.support.spi.AtomicFile;
import io.github.beamslot.support.spi.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A plot under construction, which becomes an SVG file and a CSV file of its points. */
public final class Figure {
  record Reference(double value, String label) {}

  final Axis x;
  final Axis y;
  final List<Series> series = new ArrayList<>();
  final List<Reference> horizontals = new ArrayList<>();
  final List<Reference> verticals = new ArrayList<>();
  String title = "";
  boolean toScale;

  /** Starts an empty figure. */
  public Figure(Axis x, Axis y) {
    this.x = x;
    this.y = y;
  }

  /** Puts one short line above the plot. */
  public Figure title(String text) {
    title = text;
    return this;
  }

  /** Adds a series, over those before it. */
  public Figure add(Series next) {
    series.add(next);
    return this;
  }

  /** Adds a reference line across the plot. */
  public Figure horizontal(double value, String label) {
    horizontals.add(new Reference(value, label));
    return this;
  }

  /** Adds a reference line up the plot. */
  public Figure vertical(double value, String label) {
    verticals.add(new Reference(value, label));
    return this;
  }

  /** Gives both axes, which must be linear, one scale, as on a map. */
  public Figure toScale() {
    toScale = true;
    return this;
  }

  /**
   * Writes {@code NAME.svg}, and {@code NAME.csv} with a row for each point.
   *
   * @param name letters, digits and hyphens, starting with a letter; it also prefixes the ids in
   *     the SVG, so figures of different names can share a page
   * @return the SVG
   */
  public String write(Path folder, String name) {
    String svg = Drawing.svg(this, name);
    AtomicFile.writeString(folder.resolve(name + ".svg"), svg);
    writeCsv(folder.resolve(name + ".csv"));
    return svg;
  }

  private void writeCsv(Path file) {
    boolean intervals = series.stream().anyMatch(Series::hasIntervals);
    List<String> header = new ArrayList<>(List.of("series", x.label(), y.label()));
    if (intervals) {
      header.addAll(List.of("low", "high"));
    }
    try (Csv csv = new Csv(file, header)) {
      for (Series one : series) {
        for (int i = 0; i < one.xs.length; i++) {
          List<Object> row = new ArrayList<>(List.of(one.label, x.cell(one.xs[i]), one.ys[i]));
          if (intervals) {
            row.addAll(one.hasIntervals() ? List.of(one.lows[i], one.highs[i]) : List.of("", ""));
          }
          csv.row(row);
        }
      }
      csv.commit();
    }
  }
}
