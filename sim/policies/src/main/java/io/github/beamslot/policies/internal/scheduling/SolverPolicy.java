package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Poses each slot as a problem, with the floors and caps that a solver heeds, and has it solved.
 */
public final class SolverPolicy implements Policy {
  private final SolverProvider kind;
  private final Solver solver;
  private final @Nullable Scheduler scheduler;

  /** Without a scheduler, a solver that ignores caps serves every user, with data or not. */
  public SolverPolicy(SolverProvider kind, Solver solver, @Nullable Scheduler scheduler) {
    this.kind = kind;
    this.solver = solver;
    this.scheduler = scheduler;
  }

  @Override
  public Transmission decide(SlotView slot) {
    if (scheduler != null) {
      scheduler.observe(slot.previous());
    }
    if (!slot.isDownlink()) {
      return Transmission.silence();
    }
    if (scheduler == null && !kind.heedsCaps()) {
      return solve(slot.fullBufferProblem().toBuilder().caps(Double.POSITIVE_INFINITY));
    }
    Problem problem = slot.problem();
    if (IntStream.range(0, problem.dimensions().users()).noneMatch(user -> problem.cap(user) > 0)) {
      return Transmission.silence();
    }
    return solve(
        scheduler == null
            ? problem.toBuilder()
            : weighted(problem, scheduler.priorities(slot, problem)));
  }

  private Transmission solve(Problem.Builder problem) {
    return Transmission.of(
        solver.solve((kind.heedsFloors() ? problem : problem.floors(0)).build()));
  }

  /** The weights keep their sum, since the steps of some solvers are set for that scale. */
  private Problem.Builder weighted(Problem problem, double[] priorities) {
    double[] weights = new double[priorities.length];
    double[] caps = new double[priorities.length];
    double givenSum = 0;
    double sum = 0;
    for (int user = 0; user < weights.length; user++) {
      if (problem.cap(user) > 0 && priorities[user] > 0) {
        weights[user] = problem.weight(user) * priorities[user];
        caps[user] = kind.heedsCaps() ? problem.cap(user) : Double.POSITIVE_INFINITY;
        givenSum += problem.weight(user);
        sum += weights[user];
      }
    }
    for (int user = 0; user < weights.length; user++) {
      weights[user] = weights[user] / sum * givenSum;
    }
    return problem.toBuilder().weights(weights).caps(caps);
  }
}
