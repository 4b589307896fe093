package io.github.beamslot.engine.internal.solvers;

import java.util.List;

/**
 * An iterative method on all the seats of one cohort. It is made once per cohort, and then run on
 * problem after problem. Problems come from other cohorts and go to others between iterations, so
 * what it keeps of them must be {@link io.github.beamslot.engine.internal.equations.Carried}. A
 * seat's result must not depend on the other seats.
 *
 * <p>The ascents are by seat. They may be at different iterations, and one that {@link
 * Ascent#isOver is over} needs no more work.
 */
interface Algorithm {
  /** Starts on problems that have their first precoders, and the MMSE receivers for them. */
  void begin(List<Ascent> ascents);

  /** Runs one iteration, and leaves the MMSE receivers for the new precoders. */
  void iterate(List<Ascent> ascents);

  /** Runs one iteration, but need not leave the receivers, since the precoders will be moved. */
  default void propose(List<Ascent> ascents) {
    iterate(ascents);
  }

  /**
   * Returns whether it keeps the loaded problems' iterates to itself until it finishes. It then
   * needs no receivers to begin with, and gives the {@link #rates}.
   */
  default boolean isSelfContained() {
    return false;
  }

  /** Gives each user's rate; only if it is self-contained. */
  default void rates(double[] out) {
    throw new UnsupportedOperationException();
  }

  /** Returns the precoder updates that the last iteration made in a seat. */
  default int updates(int seat) {
    return 1;
  }

  /** Returns whether it returns its best iterate, not its last. */
  default boolean keepsBest() {
    return false;
  }

  /** Learns in which seats the current iterate is the best so far. */
  default void keepAsBest(List<Ascent> ascents, boolean[] seats) {}

  /** Leaves the iterates to be returned, with their MMSE receivers. */
  default void finish(List<Ascent> ascents) {}

  /** Gives each finished seat's KKT residual, if there is one. It may spoil the precoders. */
  default void kktResiduals(List<Ascent> ascents, double[] out) {}
}
