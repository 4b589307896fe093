package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import java.util.Set;

/**
 * Narrows a scheduler that only sets weights to the users whose weight times rate is greatest. On
 * one antenna and one sub-channel that is the textbook rule, whatever the solver.
 */
public final class GreatestWeightedRates implements Scheduler {
  /** These serve everyone whom they are given, so the choice is all the scheduler's. */
  private static final Set<String> IGNORE_WEIGHTS = Set.of("mrt", "rzf", "leakage");

  private final Scheduler weights;
  private final Turns turns;

  /** A solver that heeds weights chooses better, and gets a user per antenna and sub-channel. */
  public GreatestWeightedRates(Scheduler weights, PolicyContext context, String solver) {
    this.weights = weights;
    Dimensions sizes = context.dimensions();
    turns =
        IGNORE_WEIGHTS.contains(solver)
            ? Turns.bySeparableUsers(context)
            : new Turns(sizes.users(), sizes.txAntennas() * sizes.subchannels());
  }

  @Override
  public void observe(Outcome outcome) {
    weights.observe(outcome);
  }

  @Override
  public double[] priorities(SlotView slot, Problem problem) {
    double[] priorities = weights.priorities(slot, problem);
    return turns.take(
        problem,
        (user, aloneRate) -> -problem.weight(user) * priorities[user] * aloneRate,
        user -> priorities[user]);
  }
}
