package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Start;
import java.util.Locale;
import java.util.Set;

/**
 * What a case's {@code [solver]} keys say to any solver.
 *
 * @param general the options that do not depend on the solver or the machine
 * @param innerIterations the scenario's general number, which each solver takes in its own way
 */
public record SolverSettings(SolverOptions general, int innerIterations) {
  /** Baselines run all their iterations, as published. */
  private static final Set<String> STOP_WHEN_SERVED = Set.of("auto", "newton", "centralized");

  /** Reads the keys. */
  public static SolverSettings of(AlgorithmEntry algorithm, Settings settings) {
    int inner = settings.whole("solver.inner_iterations");
    SolverOptions options =
        SolverOptions.defaults()
            .withIterations(settings.whole("solver.iterations"))
            .withTolerance(0)
            .withRobust(settings.flag("solver.robust"))
            .withDualStep(settings.number("solver.dual_step"))
            .withDiminishingSteps(settings.flag("solver.diminishing_steps"))
            .withQueueExponent(settings.number("solver.q"))
            .withMessagePassing(settings.flag("solver.message_passing"));
    Start start = Start.valueOf(settings.text("solver.start").toUpperCase(Locale.ROOT));
    if (start != options.start()) { // A solver may choose its own unless one is asked for.
      options = options.withStart(start);
    }
    if (settings.has("solver.starts")) {
      options = options.withStarts(settings.whole("solver.starts"));
    } else if (settings.flag("solver.charge_pilots")) { // Every start takes pilots of its own.
      options = options.withStarts(1);
    }
    if (settings.has("solver.weight_step")) {
      options = options.withWeightStep(settings.number("solver.weight_step"));
    }
    if (algorithm.sets("solver.inner_iterations")) {
      options = options.withInnerIterations(inner);
    }
    return new SolverSettings(options, inner);
  }

  /** Returns the options of one solver for a slot. */
  public SolverOptions optionsFor(SolverProvider solver) {
    return solver.forSimulation(
        general.withStopWhenServed(STOP_WHEN_SERVED.contains(solver.name())), innerIterations);
  }
}
