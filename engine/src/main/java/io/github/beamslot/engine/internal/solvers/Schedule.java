package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.SolverOptions;

/**
 * The loop lengths and steps of Algorithm 2.
 *
 * @param innerIterations precoder updates per receiver update
 * @param weightStep rho in (19)
 * @param diminishing whether steps fall with the square root of the iteration's number
 */
record Schedule(int innerIterations, double weightStep, boolean diminishing) {
  private static final int INNER_ITERATIONS = 10;

  static Schedule of(SolverOptions options, double defaultWeightStep) {
    return new Schedule(
        options.innerIterations().orElse(INNER_ITERATIONS),
        options.weightStep().orElse(defaultWeightStep),
        options.diminishingSteps());
  }

  double stepScale(int iteration) {
    return diminishing ? 1 / Math.sqrt(iteration) : 1;
  }
}
