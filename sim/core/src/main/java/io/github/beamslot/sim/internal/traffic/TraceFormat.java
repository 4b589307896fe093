package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a scenario says of how to read its trace.
 *
 * @param columns a heading (String) or a position from 0 (Long) for each column that it names
 */
record TraceFormat(Map<Column, Object> columns, Optional<String> timeUnit, double slotMs) {
  static TraceFormat of(Settings settings) {
    Map<String, Object> given = settings.values(key -> key.startsWith("traffic."));
    Map<Column, Object> columns = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      Optional.ofNullable(given.get(column.key())).ifPresent(place -> columns.put(column, place));
    }
    for (List<Column> kind : List.of(Column.ARRIVALS, Column.SIZES)) {
      List<Column> named = kind.stream().filter(columns::containsKey).toList();
      if (named.size() > 1) {
        throw settings.refuse(
            named.get(1).key(), "give that or " + named.get(0).key() + ", not both");
      }
    }
    return new TraceFormat(
        columns,
        Optional.ofNullable((String) given.get("traffic.time_unit")),
        settings.number("network.slot_ms"));
  }

  Optional<Column> named(List<Column> kind) {
    return kind.stream().filter(columns::containsKey).findFirst();
  }

  /** Returns whether the trace can be read without a header. */
  boolean isPositional() {
    return isComplete() && columns.values().stream().allMatch(Long.class::isInstance);
  }

  boolean isComplete() {
    return named(Column.ARRIVALS).isPresent() && named(Column.SIZES).isPresent();
  }
}
