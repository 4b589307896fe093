package io.github.beamslot.sim;

import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.sim.internal.scenario.Settings;

/** Which code gives a case's numbers: its policy's revision, and the simulator's corrections. */
final class Revision {
  static final String FIRST = "1";

  private Revision() {}

  static String of(PolicyProvider policy, Settings settings) {
    return policy.revision() + corrections(settings);
  }

  /** A change to the simulator that gives some cases other numbers adds a suffix for them here. */
  private static String corrections(Settings settings) {
    return settings.flag("solver.charge_pilots") ? "+pilots2" : "";
  }
}
