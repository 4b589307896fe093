package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.engine.Problem;

/** The second step of a slot: what the stations know of the channels. */
public interface ChannelKnowledge {
  /** Brings some users' parts of the tensor to what is known in a slot. */
  void need(int slot, int[] users);

  /** Returns the one tensor that {@link #need} fills. */
  ChannelTensor tensor();

  /**
   * Returns a problem on the true channels as the stations see it: on this tensor, and its errors.
   */
  Problem applyTo(Problem truth);

  /** Starts a slot's problem from what {@link #applyTo} gave, with the errors of that slot. */
  default Problem.Builder inSlot(Problem known, int slot) {
    return known.toBuilder();
  }

  /**
   * Returns whether the tensor holds the true channels, so that a solver's rates are the real ones.
   */
  boolean isExact();
}
