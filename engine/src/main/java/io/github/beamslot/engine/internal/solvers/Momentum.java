package io.github.beamslot.engine.internal.solvers;

/** How far one problem's precoders go on along their last step: Nesterov's extrapolation. */
final class Momentum {
  /** How an {@link OuterLoop} extrapolates. */
  enum Kind {
    /** Not at all. */
    NONE,

    /**
     * An iteration takes its receivers from the extrapolated precoders. Those may exceed the budget
     * or miss a floor, but are never returned. They take an exchange of pilots of their own.
     */
    LOOK_AHEAD,

    /**
     * The same, but the momentum is dropped whenever an iterate is not the best so far. That lets
     * the iteration settle at the kinks that floors and caps put in the objective.
     */
    RESTARTING,

    /**
     * The extrapolated precoders, cut to the budget, are the iterate. If the objective falls, the
     * next step starts from the best iterate without momentum, and is halved if it falls again. For
     * a smooth objective, and steps that may overshoot.
     */
    GUARDED
  }

  /** The share of the last step that a look ahead repeats in the long run. */
  private static final double MOST_SHARE = 0.95;

  /** The first step leaves an arbitrary start, and says little of the way ahead. */
  private static final int PLAIN_ITERATIONS = 2;

  private static final double STEP_GROWTH = 1.5;
  private static final double SHORT_STEP = 0.25;
  private static final double SHORTEST_STEP = 1e-4;

  private int risesInARow;
  private double share;
  private double stepLength = 1;

  /**
   * Returns the most updates in so many iterations that look ahead, if the algorithm makes one
   * each.
   */
  static long updatesLookingAhead(int iterations) {
    return (long) iterations + Math.max(0, iterations - PLAIN_ITERATIONS);
  }

  /** Returns the share of the last step that is repeated. */
  double share() {
    return share;
  }

  /** Returns the part of its step that a guarded algorithm takes. */
  double stepLength() {
    return stepLength;
  }

  /** Sets the share for a look ahead after so many iterations. */
  void lookAhead(int iterations) {
    int steps = Math.max(0, iterations + 1 - PLAIN_ITERATIONS);
    share = MOST_SHARE * steps / (steps + 1);
  }

  /** Sets the share for a look ahead that restarts, by how the last iteration went. */
  void lookAhead(boolean rose) {
    risesInARow = rose ? risesInARow + 1 : 0;
    share = nesterovShare(Math.max(0, risesInARow - PLAIN_ITERATIONS));
  }

  /** Sets the share and the length of a guarded step, by how the last one went. */
  void learn(boolean rose) {
    if (rose) {
      stepLength = Math.min(1, STEP_GROWTH * stepLength);
    } else if (share == 0) {
      stepLength = Math.max(SHORTEST_STEP, stepLength / 2);
    }
    risesInARow = rose ? risesInARow + 1 : 0;
    share = nesterovShare(risesInARow);
  }

  private static double nesterovShare(int steps) {
    return steps / (steps + 2.0);
  }

  /**
   * Returns whether steps are so short that a rejected point shows the way from the best one. That
   * renews a direction that has proved poor.
   */
  boolean isNearTheBest() {
    return stepLength < SHORT_STEP;
  }
}
