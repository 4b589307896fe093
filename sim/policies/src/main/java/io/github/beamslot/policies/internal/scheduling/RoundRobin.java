package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;

/** Round robin: each station serves those of its users whose turn was longest ago. */
public final class RoundRobin implements Scheduler {
  private final Turns turns;

  /** Starts with the lowest numbers. */
  public RoundRobin(PolicyContext context) {
    turns = Turns.bySeparableUsers(context);
  }

  @Override
  public double[] priorities(SlotView slot, Problem problem) {
    return turns.take(problem, (user, aloneRate) -> 0, user -> 1);
  }
}
