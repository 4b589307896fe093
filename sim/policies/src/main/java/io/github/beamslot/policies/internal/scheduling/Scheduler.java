package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.SlotView;

/** Chooses whom a solver is to serve in each slot, and how much each user's rate counts. */
@FunctionalInterface
public interface Scheduler {
  /** Learns what came of a slot. It is told of every one, idle ones too. */
  default void observe(Outcome outcome) {}

  /**
   * Returns a factor on each user's weight; 0 leaves the user out. Only their ratios matter, and
   * those of users without data are not read.
   *
   * @param problem the slot's, in which someone has data
   */
  double[] priorities(SlotView slot, Problem problem);
}
