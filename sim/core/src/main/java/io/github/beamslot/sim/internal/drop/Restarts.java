package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One slot's problem, solved from several starts. Local optima differ in who takes which
 * sub-channel and who avoids whom, and matter most where weak users of different cells meet.
 */
final class Restarts {
  /** One start in so many goes on from the best, whose iterations may have run out. */
  private static final int CYCLE = 4;

  private final PricedSolver solver;
  private final Problem problem;
  private final double[] floorPrices;
  private Solution best;
  private long pilots;
  private long backhaulValues;

  /** Solves from the first start. */
  Restarts(PricedSolver solver, Problem problem, double[] floorPrices, double[] start) {
    this.solver = solver;
    this.problem = problem;
    this.floorPrices = floorPrices;
    best = solveFrom(start);
  }

  /**
   * Tries more starts: fresh and random beams, mostly with the users' powers in the best solution.
   *
   * @param fresh the precoders that any other solver would start from
   */
  void search(int starts, double[] fresh, UniformRandomProvider random) {
    for (int number = 0; number < starts; number++) {
      Solution other = solveFrom(start(number, fresh, random));
      best = objective(other) > objective(best) ? other : best;
    }
  }

  Solution best() {
    return best;
  }

  double bestObjective() {
    return objective(best);
  }

  /** Returns the best solution, with the signalling of all. */
  Decision decision() {
    return new Decision(best, pilots, backhaulValues);
  }

  private double[] start(int number, double[] fresh, UniformRandomProvider random) {
    if (number == 0) {
      return withBestPowers(fresh.clone());
    }
    if (number == 1) {
      return fresh;
    }
    return (number + 1) % CYCLE == 0
        ? best.precoders()
        : withBestPowers(random.doubles(fresh.length, -1, 1).toArray());
  }

  private Solution solveFrom(double[] start) {
    Solution solution =
        solver.solve(problem.toBuilder().initialPrecoders(start).build(), floorPrices);
    pilots += solution.pilots();
    backhaulValues += solution.backhaulValues();
    return solution;
  }

  private double[] withBestPowers(double[] precoders) {
    int users = problem.dimensions().users();
    int length = precoders.length / users;
    for (int user = 0; user < users; user++) {
      double watts = Decision.powerWatts(precoders, user, users);
      double scale =
          watts > 0
              ? Math.sqrt(Decision.powerWatts(best.precoders(), user, users)) / Math.sqrt(watts)
              : 0;
      for (int i = user * length; i < (user + 1) * length; i++) {
        precoders[i] *= scale;
      }
    }
    return precoders;
  }

  private static double objective(Solution solution) {
    return solution.objective()[solution.iterations()];
  }
}
