package io.github.beamslot.run.spi;

import io.github.beamslot.run.spi.statistics.Sweep;
import io.github.beamslot.sim.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tables of a run's folder. The summary is last: once it is new, all are. */
public enum Table {
  LATENCY("latency_ms packets cumulative_share later_share"),
  USERS("drop user station class x_m y_m link_gain_db weight packets outage throughput_mbps"),
  CLASSES("class packets outage outage_low outage_high throughput_mbps"),
  PACKETS("drop user arrival_slot bits latency_ms counted late"),
  SLOTS("drop slot user queue_bits rate_bits served_bits power_w"),
  EXCHANGE("drop slot update kind sender receiver size"),
  COMPARISONS("reference metric drops value reference_value " + Table.CONTRASTS),
  SUPPORTED_LOAD(
      "load_key target_outage supported_load supported_load_low supported_load_high least_tried"
          + " most_tried reference "
          + Table.CONTRASTS),
  CAPACITY(
      "satisfied_share users_per_cell users_per_cell_low users_per_cell_high least_tried most_tried reference "
          + Table.CONTRASTS),
  MCS("mcs blocks share"),
  SUMMARY("");

  private static final String CONTRASTS =
      "difference difference_low difference_high ratio ratio_low ratio_high";

  private final String columns;

  Table(String columns) {
    this.columns = columns;
  }

  /** Returns the name of its file, such as {@code supported-load.csv}. */
  public String fileName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".csv";
  }

  List<String> header(Scenario scenario) {
    List<String> header = new ArrayList<>(List.of("algorithm"));
    header.addAll(
        this == SUPPORTED_LOAD || this == CAPACITY
            ? new Sweep(scenario).otherKeys()
            : scenario.sweptKeys());
    header.addAll(this == SUMMARY ? SummaryColumns.names() : List.of(columns.split(" ", -1)));
    header.addAll(this == USERS ? DropRows.USER_METRICS : List.of());
    return header;
  }

  /** The other tables appear only where they have rows. */
  boolean isAlwaysWritten() {
    return this == SUMMARY || this == LATENCY || this == USERS;
  }

  /** Tells whether its rows come from single drops. */
  boolean isOfDrops() {
    return this == USERS || this == PACKETS || this == SLOTS || this == EXCHANGE;
  }
}
