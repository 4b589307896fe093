package io.github.beamslot.sim.internal.traffic;

import java.util.List;
import java.util.Map;

/**
 * Where a trace's file keeps what.
 *
 * @param linesAbove the lines before the first row of packets, the header included
 * @param headings one for each cell of a row, in lower case; empty strings if there is no header
 * @param places each column's position in a row: one of arrivals, one of sizes, and perhaps users
 */
record TraceLayout(
    char delimiter, int linesAbove, List<String> headings, Map<Column, Integer> places) {
  Column arrivals() {
    return present(Column.ARRIVALS);
  }

  Column sizes() {
    return present(Column.SIZES);
  }

  /** Returns a row's cell in a column, or an empty string if either lacks it. */
  String cell(List<String> row, Column column) {
    int place = places.getOrDefault(column, row.size());
    return place < row.size() ? row.get(place) : "";
  }

  private Column present(List<Column> kind) {
    return kind.stream().filter(places::containsKey).findFirst().orElseThrow();
  }
}
