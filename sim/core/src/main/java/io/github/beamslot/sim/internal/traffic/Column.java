package io.github.beamslot.sim.internal.traffic;

import java.util.List;
import java.util.Locale;

/** What a column of a trace can hold, with the headings that say so by themselves. */
enum Column {
  SLOT("slot"),
  TIME("time", "timestamp", "frame.time_relative", "frame.time_epoch"),
  GAP("gap"),
  USER("user", "destination", "ip.dst"),
  BITS("bits"),
  BYTES("bytes", "frame.len");

  /** The columns that say when a packet arrives, in order of preference. */
  static final List<Column> ARRIVALS = List.of(SLOT, TIME, GAP);

  /** The columns that say how large it is, in order of preference. */
  static final List<Column> SIZES = List.of(BITS, BYTES);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> headings;

  Column(String... headings) {
    this.headings = List.of(headings);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String key() {
    return "traffic.columns." + label();
  }
}
