package io.github.beamslot.engine.internal.solvers;

/** How users turn their estimated rates into the prices psi that weigh them in (19). */
interface Prices {
  /** Gives psi before any rate is known. */
  void initial(double[] psi);

  /**
   * Gives psi for the rates (21), and updates any dual variables behind it.
   *
   * @param stepScale 1, or less under a diminishing schedule
   */
  void update(double[] rates, double stepScale, double[] psi);
}
