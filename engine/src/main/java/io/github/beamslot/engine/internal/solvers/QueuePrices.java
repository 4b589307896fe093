package io.github.beamslot.engine.internal.solvers;

import java.util.Arrays;

/**
 * The prices of JSFRA: the slope of beta (queue - rate)^q, or 0 once the queue is served. Only
 * their ratios matter, so queues are measured against the longest, and no q overflows.
 */
final class QueuePrices implements Prices {
  private static final double GREATEST_SLOPE = 1e50;

  private final Demands demands;
  private final double exponent;
  private final double longest;

  QueuePrices(Demands demands, double q) {
    this.demands = demands;
    exponent = q - 1;
    longest = Arrays.stream(demands.caps).max().orElseThrow();
  }

  @Override
  public void initial(double[] psi) {
    update(new double[demands.users()], 1, psi);
  }

  @Override
  public void update(double[] rates, double stepScale, double[] psi) {
    for (int u = 0; u < demands.users(); u++) {
      double unserved = (demands.caps[u] - rates[u]) / longest;
      psi[u] = unserved > 0 ? demands.weights[u] * slope(unserved) : 0;
    }
  }

  private double slope(double unserved) {
    return Math.min(GREATEST_SLOPE, exponent == 1 ? unserved : Math.pow(unserved, exponent));
  }
}
