package io.github.beamslot.report.spi.reproduction;

import java.util.List;
import java.util.Locale;

/** A variation of the {@code paper} preset, and the key along which it is measured. */
enum Setting {
  EQUAL_WEIGHTS("Equal weights", Setting.LOAD),
  MILD_WEIGHTS("Weights 1, 3, 5, 7", Setting.LOAD, "network.weights=[1, 3, 5, 7]"),
  STEEP_WEIGHTS(
      "Weights 1, 0.1, 0.01, 0.001", Setting.LOAD, "network.weights=[1, 0.1, 0.01, 0.001]"),
  NO_FITTED_LOSS("Without the fitted loss", Setting.LOAD, "channel.extra_loss_db=0"),
  TEN_UPDATES("10 updates a slot", Setting.LOAD, "solver.inner_iterations=1"),
  CHARGED_PILOTS(
      "10 updates, pilots charged",
      Setting.LOAD,
      "solver.inner_iterations=1",
      "solver.charge_pilots=true"),
  BURSTS("Bursts", "traffic.packet_bits", "traffic.model=\"onoff\""),
  ESTIMATES("Estimation error", "channel.csi_error_db", "traffic.arrivals_per_slot=0.01");

  private static final String LOAD = "traffic.arrivals_per_slot";

  final String title;
  final String sweptKey;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> overrides;

  Setting(String title, String sweptKey, String... overrides) {
    this.title = title;
    this.sweptKey = sweptKey;
    this.overrides = List.of(overrides);
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
