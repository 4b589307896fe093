package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.run.spi.statistics.Sweep;
import java.util.Map;

/** The axis along which a sweep is drawn. */
final class SweepAxis {
  private static final Map<String, String> TITLES =
      Map.of(
          "traffic.arrivals_per_slot", Charts.LOAD,
          "traffic.packet_bits", "Packet size (bits)",
          "channel.csi_error_db", "Channel estimation error (dB)",
          "network.users_per_cell", "Users per cell");
  private static final Map<String, String> UNITS =
      Map.of(
          "db", "dB", "dbm", "dBm", "m", "m", "ms", "ms", "khz", "kHz", "ghz", "GHz", "kmh", "km/h",
          "mbps", "Mbit/s", "deg", "degrees", "bits", "bits");
  private static final double LOGARITHMIC_FROM = 50;

  private SweepAxis() {}

  static Axis of(Sweep sweep) {
    String title = sweep.key().map(SweepAxis::title).orElse("Algorithm");
    if (!sweep.isNumeric()) {
      return Axis.named(title, sweep.values());
    }
    var range = sweep.values().stream().mapToDouble(Double::parseDouble).summaryStatistics();
    boolean wide = range.getMin() > 0 && range.getMax() >= LOGARITHMIC_FROM * range.getMin();
    return wide ? Axis.log(title) : Axis.linear(title);
  }

  private static String title(String key) {
    String unit = UNITS.get(key.substring(key.lastIndexOf('_') + 1));
    return TITLES.getOrDefault(key, unit == null ? key : key + " (" + unit + ")");
  }
}
