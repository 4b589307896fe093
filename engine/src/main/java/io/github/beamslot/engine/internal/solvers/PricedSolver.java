package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;

/** The iteration of {@code newton} with {@link Momentum}, for floors that each have a price. */
public final class PricedSolver implements AutoCloseable {
  private final IterativeSolver solver;

  /** Makes a solver, which opens its back end on the first problem. */
  public PricedSolver(SolverOptions options) {
    solver =
        new IterativeSolver(
            BuiltIn.NEWTON,
            options,
            (downlink, settled) ->
                new Momentum(downlink, BuiltIn.NEWTON.algorithm(downlink, settled)));
  }

  /**
   * Returns the best iterate, without a KKT residual.
   *
   * @param floorPrices what a bit/s/Hz short of each user's floor costs on top of its weight; 0 or
   *     more. A price above {@code newton}'s penalty is lowered to that
   */
  public Solution solve(Problem problem, double[] floorPrices) {
    return solver.solve(problem, attempt -> attempt.priceFloors(floorPrices));
  }

  @Override
  public void close() {
    solver.close();
  }
}
