package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.solvers.Bid;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One slot's problem, solved from further starts. Local optima differ in who takes which
 * sub-channel and who avoids whom, and matter most where weak users of different cells meet.
 */
final class Restarts {
  /** The share of a random start's power that stays in the best beams so far. */
  private static final double KEPT_POWER = 0.25;

  private final PricedSolver solver;
  private final Problem problem;
  private final List<Bid> bids;
  private final Crossover crossover;
  private PricedSolution best;
  private long pilots;
  private long backhaulValues;

  /** Where a restart begins. */
  enum Origin {
    FRESH_AT_BEST_POWERS,
    FRESH,
    SHAKEN
  }

  /** Begins with the solution from the first start. */
  Restarts(PricedSolver solver, Steering.Steered steered, PricedSolution first) {
    this.solver = solver;
    problem = steered.problem();
    bids = steered.bids();
    crossover = new Crossover(problem);
    best = first;
    take(first);
  }

  /**
   * Tries more starts, each followed by a {@link Crossover} of all solutions so far.
   *
   * @param fresh the precoders that any other solver would start from
   */
  void search(List<Origin> origins, double[] fresh, UniformRandomProvider random) {
    for (Origin origin : origins) {
      solveFrom(
          switch (origin) {
            case FRESH_AT_BEST_POWERS -> withBestPowers(fresh.clone());
            case FRESH -> fresh;
            case SHAKEN -> shaken(random);
          });
      crossover.offspring(best).ifPresent(this::solveFrom);
    }
  }

  PricedSolution best() {
    return best;
  }

  /** Returns the best solution, with the signalling of all. */
  Decision decision() {
    return new Decision(best.solution(), pilots, backhaulValues);
  }

  private void solveFrom(double[] start) {
    Problem started = problem.toBuilder().initialPrecoders(start).build();
    take(solver.solveThoroughly(started, bids, best));
  }

  private void take(PricedSolution other) {
    pilots += other.solution().pilots();
    backhaulValues += other.solution().backhaulValues();
    crossover.add(other);
    best = other.objective() > best.objective() ? other : best;
  }

  private double[] shaken(UniformRandomProvider random) {
    double[] kept = best.solution().precoders();
    double[] start = withBestPowers(random.doubles(kept.length, -1, 1).toArray());
    for (int i = 0; i < start.length; i++) {
      start[i] = Math.sqrt(KEPT_POWER) * kept[i] + Math.sqrt(1 - KEPT_POWER) * start[i];
    }
    return start;
  }

  private double[] withBestPowers(double[] precoders) {
    int users = problem.dimensions().users();
    for (int user = 0; user < users; user++) {
      Beams.setWatts(precoders, user, users, Beams.watts(best.solution().precoders(), user, users));
    }
    return precoders;
  }
}
