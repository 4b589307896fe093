package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Solution;

/**
 * A solution of {@link PricedSolver}, with the duals of (15) that led to it. Users and stations
 * have the problem's numbers, and 0 if they took no part.
 *
 * @param subchannelRates in bit/s/Hz, on the axes user, sub-channel
 * @param ratePrices psi: what a bit/s/Hz of each user is worth at the margin
 * @param powerPrices nu: what a watt of each station is worth at the margin
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
public record PricedSolution(
    Solution solution, double[] subchannelRates, double[] ratePrices, double[] powerPrices) {

  /** Returns the objective at the precoders of the solution. */
  public double objective() {
    return solution.objective()[solution.iterations()];
  }
}
