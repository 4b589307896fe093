package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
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

  /** Starts are compared only once each has settled, which takes more than a slot's iterations. */
  private static final int THOROUGH_FACTOR = 4;

  private static final double THOROUGH_TOLERANCE = 2e-4;

  private final List<RateForecast> forecasts;
  private final LatePacketObjective objective;
  private final Solver solver;
  private final Solver starter;
  private final int restarts;
  private final RandomGenerator random;
  private @Nullable Solution latest;

  /** Makes the policy for one drop, with so many restarts in a slot at most. */
  public DeadlinePolicy(PolicyContext context, int restarts, boolean momentum) {
    SolverOptions plain = context.options("newton");
    SolverOptions options = plain.withMomentum(momentum).withDuals(true);
    // Without restarts the iterations are a strict limit, on which charged pilots rely.
    if (restarts > 0) {
      int iterations =
          Math.min(THOROUGH_FACTOR * plain.iterations(), SolverOptions.MOST_ITERATIONS);
      options = options.withIterations(iterations).withTolerance(THOROUGH_TOLERANCE);
    }
    solver = context.solver("newton", options);
    // Asking for duals spares it the KKT residual.
    starter = context.solver("newton", plain.withIterations(0).withRobust(false).withDuals(true));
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
    Problem posed = objective.pose(slot, problem);
    double[] fresh = starter.solve(posed).precoders();
    Solution first = solver.solve(warmed(posed, fresh));
    if (first.duals().isEmpty()) {
      return Transmission.silence(); // Only stations without power have data.
    }
    Restarts search = new Restarts(solver, posed, first);
    if (LatePacketObjective.backlogged(problem) > 1) {
      search.run(restarts, fresh, random);
    }
    latest = search.best();
    double[] rates = latest.rates();
    for (int user = 0; user < rates.length; user++) {
      if (problem.cap(user) > aloneRates[user]) {
        forecasts.get(user).achieved(rates[user]);
      }
    }
    return search.transmission();
  }

  private Problem warmed(Problem problem, double[] fresh) {
    if (latest == null) {
      return problem.toBuilder().initialPrecoders(fresh).build();
    }
    double[] kept = latest.precoders();
    double[] start = fresh.clone();
    int length = start.length / forecasts.size();
    for (int user = 0; user < forecasts.size(); user++) {
      if (problem.cap(user) > 0 && forecasts.get(user).continues()) {
        for (int i = user * length; i < (user + 1) * length; i++) {
          start[i] = WARM_SHARE * kept[i] + (1 - WARM_SHARE) * fresh[i];
        }
      }
    }
    return problem.toBuilder()
        .initialPrecoders(start)
        .initialDuals(latest.duals().orElseThrow())
        .build();
  }
}
