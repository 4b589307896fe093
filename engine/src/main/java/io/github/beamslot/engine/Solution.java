package io.github.beamslot.engine;

import java.util.List;
import java.util.Optional;

/**
 * Beamformers for a {@link Problem}, and what they achieve on its channels. Arrays are handed over
 * without a copy; no solver keeps them. A solver of your own gets its solution from {@link
 * Evaluator#evaluate}.
 */
public interface Solution {
  /** A floor counts as met by this fraction of it. */
  double FLOOR_MET = 0.99;

  /** Returns the precoders M in sqrt(W), complex, on the axes user, sub-channel, tx, stream. */
  double[] precoders();

  /**
   * Returns the MMSE receivers W of (10) for the problem's own scale, complex, on the axes user,
   * sub-channel, rx, stream.
   */
  double[] receivers();

  /** Returns each user's rate (3) in bit/s/Hz, summed over sub-channels and not cut at its cap. */
  double[] rates();

  /** Returns how far each user's rate is below its floor, in bit/s/Hz; 0 where it is not. */
  double[] shortfalls();

  /** Returns the users whose rate is under {@link #FLOOR_MET} of their floor. */
  List<Integer> usersBelowFloor();

  /** Returns the power that each station spends, in watts. */
  double[] powerUsedWatts();

  /**
   * Returns the objective after each iteration, entry 0 being the start: the weighted sum of
   * min(rate, cap) less the penalty on shortfalls, with the floors and caps that the solver heeds.
   * A solver that returns its best iterate lists the best so far.
   */
  double[] objective();

  /** Returns the iterations run. */
  int iterations();

  /** Returns whether the solver stopped because nothing was left to gain, not at its limit. */
  boolean converged();

  /**
   * Returns the largest relative violation of the optimality (KKT) conditions, 0 at a stationary
   * point. It is NaN for solvers that do not solve problem (15).
   */
  double kktResidual();

  /**
   * Returns the duals, if they were {@link SolverOptions#withDuals asked for} and anyone is served.
   */
  default Optional<Duals> duals() {
    return Optional.empty();
  }

  /** Returns the pilot symbols of section VI-B: 2 x precoder updates x active streams. */
  long pilots();

  /** Returns the real numbers that stations send one another: the weights theta of each update. */
  long backhaulValues();

  /** Returns the name of the back end that did the work. */
  String backend();
}
