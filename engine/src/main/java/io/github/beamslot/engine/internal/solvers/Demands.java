package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The weights, floors and caps that a solver heeds, and the objective that they make. */
public final class Demands {
  /** The cost of a bit/s/Hz short of a firm floor, in units of the greatest weight. */
  private static final double PENALTY = 100;

  /** A queue counts as served by this fraction of its cap. */
  private static final double SERVED = 0.9995;

  final double[] weights;
  final double[] floors;
  final double[] caps;

  /** What a bit/s/Hz short of each floor costs. */
  final double[] penalties;

  private final boolean limited;

  /** The greatest weight, or 1 if all are 0. */
  final double unit;

  /**
   * Gathers the demands of some users.
   *
   * @param userOf the problem's number for each
   */
  public Demands(
      Problem problem, int users, IntUnaryOperator userOf, boolean heedsFloors, boolean heedsCaps) {
    weights = new double[users];
    floors = new double[users];
    caps = new double[users];
    double greatest = 0;
    boolean anyLimit = false;
    for (int u = 0; u < users; u++) {
      int user = userOf.applyAsInt(u);
      weights[u] = problem.weight(user);
      floors[u] = heedsFloors ? problem.floor(user) : 0;
      caps[u] = heedsCaps ? problem.cap(user) : Double.POSITIVE_INFINITY;
      greatest = Math.max(greatest, weights[u]);
      anyLimit |= floors[u] > 0 || caps[u] < Double.POSITIVE_INFINITY;
    }
    limited = anyLimit;
    unit = greatest > 0 ? greatest : 1;
    penalties = new double[users];
    double firm = PENALTY * unit;
    for (int u = 0; u < users; u++) {
      penalties[u] = problem.floorPrice(userOf.applyAsInt(u));
      firm = Double.isFinite(penalties[u]) ? Math.max(firm, penalties[u]) : firm;
    }
    for (int u = 0; u < users; u++) {
      penalties[u] = Math.min(firm, penalties[u]);
    }
  }

  int users() {
    return weights.length;
  }

  /** Returns whether any user has a floor or a cap. */
  boolean hasLimits() {
    return limited;
  }

  boolean hasOnlyFiniteCaps() {
    return Arrays.stream(caps).allMatch(Double::isFinite);
  }

  double utility(int user, double rate) {
    return weights[user] * Math.min(rate, caps[user])
        - penalties[user] * Math.max(0, floors[user] - rate);
  }

  /** Returns the weighted sum of min(rate, cap), less the penalty on shortfalls. */
  public double objective(double[] rates) {
    double sum = 0;
    for (int user = 0; user < users(); user++) {
      sum += limited ? utility(user, rates[user]) : weights[user] * rates[user];
    }
    return sum;
  }

  boolean served(double[] rates) {
    for (int user = 0; user < users(); user++) {
      if (rates[user] < SERVED * caps[user]) {
        return false;
      }
    }
    return true;
  }
}
