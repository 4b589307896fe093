package io.github.beamslot.sim;

import io.github.beamslot.engine.Solvers;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.Map;
import java.util.Optional;

/** Which code gives a case's numbers: its solver's revision, and the simulator's corrections. */
final class Revision {
  static final String FIRST = "1";

  private static final Map<String, String> OF_POLICIES = Map.of("deadline", "4", "bound", FIRST);

  private Revision() {}

  static Optional<String> of(AlgorithmEntry algorithm, Settings settings) {
    return ofSolver(algorithm.solver()).map(own -> own + corrections(settings));
  }

  private static Optional<String> ofSolver(String name) {
    return Solvers.names().contains(name)
        ? Optional.of(Integer.toString(Solvers.provider(name).revision()))
        : Optional.ofNullable(OF_POLICIES.get(name));
  }

  /** A change to the simulator that gives some cases other numbers adds a suffix for them here. */
  private static String corrections(Settings settings) {
    return settings.flag("solver.charge_pilots") ? "+pilots2" : "";
  }
}
