package io.github.beamslot.engine.internal.solvers;

/** The prices of Algorithm 2: dual variables gamma for the floors and phi for the caps. */
final class DualPrices implements Prices {
  private final Demands demands;
  private final double step;
  private final double[] gamma;
  private final double[] phi;

  DualPrices(Demands demands, double step) {
    this.demands = demands;
    this.step = step;
    gamma = new double[demands.users()];
    phi = new double[demands.users()];
  }

  @Override
  public void initial(double[] psi) {
    System.arraycopy(demands.weights, 0, psi, 0, demands.users());
  }

  @Override
  public void update(double[] rates, double stepScale, double[] psi) {
    double rho = step * stepScale;
    for (int u = 0; u < demands.users(); u++) {
      psi[u] = Math.max(0, demands.weights[u] + gamma[u] - phi[u]); // line 9: (18)
      gamma[u] = Math.max(0, gamma[u] + rho * (demands.floors[u] - rates[u])); // line 10: (22)
      phi[u] = Math.max(0, phi[u] + rho * (rates[u] - demands.caps[u])); // line 11: (23)
    }
  }
}
