package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The iteration of {@code newton} with {@link Momentum}, for floors that each have a {@link Bid}.
 * It returns its best iterate, without a KKT residual.
 */
public final class PricedSolver implements AutoCloseable {
  /** The way to a new local optimum is longer than that from the last slot's. */
  private static final int THOROUGH_ITERATIONS_FACTOR = 4;

  private static final double THOROUGH_TOLERANCE = 2e-4;

  private final IterativeSolver solver;
  private final SolverOptions usual;
  private final SolverOptions thorough;

  /** Makes a solver, which opens its back end on the first problem. */
  public PricedSolver(SolverOptions options) {
    solver =
        new IterativeSolver(
            BuiltIn.NEWTON,
            options,
            (cohort, settled) -> BuiltIn.newton(cohort.downlink, Momentum.Kind.LOOK_AHEAD));
    usual = options;
    int iterations = THOROUGH_ITERATIONS_FACTOR * options.iterations();
    thorough =
        options
            .withIterations(Math.min(iterations, SolverOptions.MOST_ITERATIONS))
            .withTolerance(THOROUGH_TOLERANCE);
  }

  /**
   * Solves a problem within the options' iterations.
   *
   * @param bids one for each user. Without a cap, its elasticity counts as 0
   * @param similar the solution of a like problem of the same size, whose duals it starts from
   */
  public PricedSolution solve(Problem problem, List<Bid> bids, @Nullable PricedSolution similar) {
    return run(problem, bids, similar, usual);
  }

  /** Does as {@link #solve}, but with no more precoder updates than the options' iterations. */
  public PricedSolution solveWithinUpdates(
      Problem problem, List<Bid> bids, @Nullable PricedSolution similar) {
    int iterations = Momentum.iterationsLookingAhead(usual.iterations());
    return run(problem, bids, similar, usual.withIterations(iterations));
  }

  /** Does as {@link #solve}, but until the objective settles, within four times the iterations. */
  public PricedSolution solveThoroughly(
      Problem problem, List<Bid> bids, @Nullable PricedSolution similar) {
    return run(problem, bids, similar, thorough);
  }

  /** Returns the objective that some rates would have. */
  public static double objective(Problem problem, List<Bid> bids, double[] rates) {
    Demands demands =
        new Demands(
            problem, rates.length, user -> user, /* heedsFloors= */ true, /* heedsCaps= */ true);
    demands.priceFloors(bids::get);
    return demands.objective(rates);
  }

  private PricedSolution run(
      Problem problem, List<Bid> bids, @Nullable PricedSolution similar, SolverOptions stopping) {
    Solution[] result = new Solution[1];
    Ascent ascent = solver.ascent(problem, stopping, (done, solution) -> result[0] = solution);
    if (ascent == null) {
      return blank(problem.dimensions(), solver.solve(problem));
    }
    Roster roster = ascent.slot.roster;
    ascent.demands.priceFloors(member -> bids.get(roster.user(member)));
    ascent.dualGuesses = similar == null ? null : duals(ascent.slot, similar);
    double[] rates = new double[roster.members() * problem.dimensions().subchannels()];
    ascent.subchannelRates = rates;
    ascent.wantsResidual = false;
    ascent.wantsStallCheck = false;
    solver.run(ascent);
    return priced(ascent, result[0], rates);
  }

  private static double[] duals(Slot slot, PricedSolution similar) {
    int members = slot.roster.members();
    double[] duals = new double[members + slot.roster.groups()];
    for (int i = 0; i < duals.length; i++) {
      duals[i] =
          i < members
              ? similar.ratePrices()[slot.roster.user(i)]
              : similar.powerPrices()[slot.roster.station(i - members)];
    }
    return duals;
  }

  private static PricedSolution priced(Ascent ascent, Solution solution, double[] rates) {
    Slot slot = ascent.slot;
    PricedSolution priced = blank(slot.problem.dimensions(), solution);
    int members = slot.roster.members();
    int subchannels = slot.shape.size.subchannels();
    double[] duals = ascent.bestDuals;
    for (int member = 0; member < members; member++) {
      int user = slot.roster.user(member);
      priced.ratePrices()[user] = duals[member];
      System.arraycopy(
          rates, member * subchannels, priced.subchannelRates(), user * subchannels, subchannels);
    }
    for (int group = 0; group < slot.roster.groups(); group++) {
      priced.powerPrices()[slot.roster.station(group)] = duals[members + group];
    }
    return priced;
  }

  private static PricedSolution blank(Dimensions size, Solution solution) {
    return new PricedSolution(
        solution,
        new double[size.users() * size.subchannels()],
        new double[size.users()],
        new double[size.stations()]);
  }

  @Override
  public void close() {
    solver.close();
  }
}
