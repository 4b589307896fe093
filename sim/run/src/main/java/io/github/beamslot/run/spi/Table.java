package io.github.beamslot.run.spi;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The CSV tables of a run's folder. The summary is last: once it is new, all are. */
enum Table {
  LATENCY("latency_ms packets cumulative_share"),
  USERS("drop user station class x_m y_m link_gain_db weight packets outage throughput_mbps"),
  CLASSES("class packets outage outage_low outage_high throughput_mbps"),
  PACKETS("drop user arrival_slot bits latency_ms counted late"),
  SLOTS("drop slot user queue_bits rate_bits served_bits power_w"),
  EXCHANGE("drop slot update kind sender receiver size"),
  SUMMARY(
      "drops packets outage outage_low outage_high latency_p50_ms latency_p90_ms latency_p99_ms"
          + " throughput_mbps power_w undelivered pilots_per_slot backhaul_values_per_slot"
          + " symbols_lost_share emptied_slot_share partial");

  private final String columns;

  Table(String columns) {
    this.columns = columns;
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  List<String> header(List<String> caseColumns) {
    return Stream.concat(caseColumns.stream(), Stream.of(columns.split(" ", -1))).toList();
  }

  /** The other tables appear only where they have rows. */
  boolean isAlwaysWritten() {
    return this == SUMMARY || this == LATENCY || this == USERS;
  }
}
