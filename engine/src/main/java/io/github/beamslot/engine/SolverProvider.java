package io.github.beamslot.engine;

/**
 * A named kind of solver. To add one to {@code solve} and {@code simulate}, implement this and list
 * the class in {@code META-INF/services/io.github.beamslot.engine.SolverProvider}.
 */
public interface SolverProvider {
  /** Returns the name that users type. */
  String name();

  /** Makes a solver. */
  Solver create(SolverOptions options);

  /**
   * Returns the revision of the solver's results, from 1. Raise it when the same problem and
   * options give other numbers than before, so that stored results of the two are never mixed.
   */
  default int revision() {
    return 1;
  }

  /**
   * Returns the most precoder updates in one solve with these options, each of which takes an
   * exchange of pilots. A simulation that charges for pilots plans its slots by this.
   *
   * @param options as {@link #forSimulation} returned them
   */
  default long plannedUpdates(SolverOptions options) {
    return (long) options.iterations() * options.innerIterations().orElse(1);
  }

  /** Returns whether the solver tries to meet floors. */
  default boolean heedsFloors() {
    return true;
  }

  /**
   * Returns whether the solver heeds caps, and so leaves out users whose cap is 0. One that does
   * not serves every user as if its buffer were full, and a simulation gives it no caps.
   */
  default boolean heedsCaps() {
    return true;
  }

  /** Returns whether the solver refuses infinite caps. */
  default boolean needsFiniteCaps() {
    return false;
  }

  /**
   * Returns the options for one slot of a simulation.
   *
   * @param options what the scenario gives for this solver
   * @param innerIterations the scenario's general number of inner updates
   */
  default SolverOptions forSimulation(SolverOptions options, int innerIterations) {
    return options;
  }
}
