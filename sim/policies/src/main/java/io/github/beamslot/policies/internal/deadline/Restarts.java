package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.policy.Transmission;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * One slot's problem, solved from further starts. Local optima differ in who takes which
 * sub-channel and who avoids whom, and matter most where weak users of different cells meet.
 */
final class Restarts {
  /** The share of a random start's power that stays in the best beams so far. */
  private static final double KEPT_POWER = 0.25;

  private final Solver solver;
  private final Problem problem;
  private final Crossover crossover;
  private Solution best;
  private long pilots;
  private long backhaulValues;

  /** Begins with the solution from the first start. */
  Restarts(Solver solver, Problem problem, Solution first) {
    this.solver = solver;
    this.problem = problem;
    crossover = new Crossover(problem);
    best = first;
    take(first);
  }

  /**
   * Tries more starts, each followed by a {@link Crossover} of all solutions so far.
   *
   * @param fresh the precoders that any other solver would start from
   */
  void run(int restarts, double[] fresh, RandomGenerator random) {
    for (int restart = 0; restart < restarts; restart++) {
      solveFrom(restart == 0 ? withBestPowers(fresh.clone()) : shaken(random));
      crossover.offspring(best).ifPresent(this::solveFrom);
    }
  }

  Solution best() {
    return best;
  }

  /** Returns the best solution, with the signalling of all. */
  Transmission transmission() {
    return Transmission.of(best).withSignalling(pilots, backhaulValues);
  }

  private void solveFrom(double[] start) {
    take(
        solver.solve(
            problem.toBuilder()
                .initialPrecoders(start)
                .initialDuals(best.duals().orElseThrow())
                .build()));
  }

  private void take(Solution other) {
    pilots += other.pilots();
    backhaulValues += other.backhaulValues();
    crossover.add(other);
    best = objective(other) > objective(best) ? other : best;
  }

  private static double objective(Solution solution) {
    return solution.objective()[solution.iterations()];
  }

  private double[] shaken(RandomGenerator random) {
    double[] kept = best.precoders();
    double[] start =
        withBestPowers(
            DoubleStream.generate(() -> 2 * random.nextDouble() - 1).limit(kept.length).toArray());
    for (int i = 0; i < start.length; i++) {
      start[i] = Math.sqrt(KEPT_POWER) * kept[i] + Math.sqrt(1 - KEPT_POWER) * start[i];
    }
    return start;
  }

  private double[] withBestPowers(double[] precoders) {
    int users = problem.dimensions().users();
    for (int user = 0; user < users; user++) {
      Beams.setWatts(precoders, user, users, Beams.watts(best.precoders(), user, users));
    }
    return precoders;
  }
}
