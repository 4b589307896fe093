package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The policy {@code deadline}, which solves each slot for the {@link LatePacketObjective}, starting
 * from the solution of the slot before.
 */
public final class DeadlinePolicy implements Policy {
  /** The rest is a fresh start, without which a stream at zero would never come back. */
  private static final double WARM_SHARE = 0.7;

  private final List<RateForecast> forecasts;
  private final LatePacketObjective objective;
  private final PricedSolver solver;
  private final Solver starter;
  private final int restarts;
  private final RandomGenerator random;
  private @Nullable PricedSolution latest;

  /** Makes the policy for one drop, with so many restarts in a slot at most. */
  public DeadlinePolicy(PolicyContext context, int restarts) {
    SolverOptions options = context.options("newton");
    context.solver("newton");
    solver = new PricedSolver(options);
    starter = context.solver("newton", options.withIterations(0).withRobust(false));
    this.restarts = restarts;
    random = context.random();
    forecasts = Stream.generate(RateForecast::new).limit(context.users().size()).toList();
    objective = new LatePacketObjective(context.users(), forecasts);
  }

  @Override
  public Transmission decide(SlotView slot) {
    if (!slot.isDownlink()) {
      return Transmission.silence();
    }
    Problem problem = slot.problem();
    if (LatePacketObjective.backlogged(problem) == 0) {
      return Transmission.silence();
    }
    double[] aloneRates = Evaluator.interferenceFreeRates(problem);
    for (int user = 0; user < forecasts.size(); user++) {
      if (problem.cap(user) > 0) {
        forecasts.get(user).observe(slot.index(), aloneRates[user]);
      }
    }
    LatePacketObjective.Steered steered = objective.pose(slot, problem);
    double[] fresh = starter.solve(steered.problem()).precoders();
    Problem started =
        steered.problem().toBuilder().initialPrecoders(warmed(fresh, problem)).build();
    PricedSolution first;
    if (slot.pilotShare() > 0) { // The slot has been planned for newton's pilots.
      first = solver.solveWithinUpdates(started, steered.bids(), latest);
    } else if (restarts > 0) {
      first = solver.solveThoroughly(started, steered.bids(), latest);
    } else {
      first = solver.solve(started, steered.bids(), latest);
    }
    Restarts search = new Restarts(solver, steered, first);
    if (LatePacketObjective.backlogged(problem) > 1) {
      search.run(restarts, fresh, random);
    }
    latest = search.best();
    double[] rates = latest.solution().rates();
    for (int user = 0; user < rates.length; user++) {
      if (problem.cap(user) > aloneRates[user]) {
        forecasts.get(user).achieved(rates[user]);
      }
    }
    return search.transmission();
  }

  @Override
  public void close() {
    solver.close();
  }

  private double[] warmed(double[] fresh, Problem problem) {
    if (latest == null) {
      return fresh;
    }
    double[] kept = latest.solution().precoders();
    double[] start = fresh.clone();
    int length = start.length / forecasts.size();
    for (int user = 0; user < forecasts.size(); user++) {
      if (problem.cap(user) > 0 && forecasts.get(user).continues()) {
        for (int i = user * length; i < (user + 1) * length; i++) {
          start[i] = WARM_SHARE * kept[i] + (1 - WARM_SHARE) * fresh[i];
        }
      }
    }
    return start;
  }
}
