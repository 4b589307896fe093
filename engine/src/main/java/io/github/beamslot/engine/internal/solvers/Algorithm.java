package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.slot.Slot;

/** An iterative method. It is made once per back end, and then run on slot after slot. */
interface Algorithm {
  /** Starts on a slot that has its first precoders, and the MMSE receivers for them. */
  void begin(Slot slot, Demands demands);

  /** Replaces the first duals, if it has any, by those guesses that are above 0. */
  default void guessDuals(double[] guesses) {}

  /**
   * Runs one iteration, and leaves the MMSE receivers for the new precoders.
   *
   * @param number counts from 1
   * @return the precoder updates made
   */
  int iterate(int number);

  /** Learns that the current iterate is the best so far; returns whether it keeps the best. */
  default boolean keepAsBest() {
    return false;
  }

  /** Returns the best iterate's psi for each user, then nu for each station, if it keeps them. */
  default double[] bestDuals() {
    return new double[0];
  }

  /** Leaves the iterate to be returned, with its MMSE receivers. */
  default void finish() {}

  /** Returns the KKT residual of the finished solve, or NaN. It may spoil the precoders. */
  default double kktResidual() {
    return Double.NaN;
  }
}
