package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Subproblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Minimises the dual of problem (15) by Newton steps within a box, with a backtracking search. */
final class DualNewton {
  /** The dual is far from quadratic, so one step changes no variable by more than this factor. */
  private static final double TRUST_FACTOR = 4;

  /** The predicted gain, relative to the priced rates, at which the optimum counts as reached. */
  private static final double GAIN_TOLERANCE = 1e-11;

  private static final double SUFFICIENT_GAIN = 1e-3;
  private static final double SHORTEST_STEP = 1e-4;

  /** In bit/s/Hz: keeps tolerances meaningful for users that have next to no rate. */
  private static final double LEAST_RATE = 1e-3;

  private final Subproblem subproblem;
  private final BoxQuadratic model = new BoxQuadratic();
  private DualTerms terms = new DualTerms(0);
  private @Nullable Cells cells;
  private @Nullable Demands demands;
  private int users;
  private double[] duals = {};
  private double[] origin = {};
  private double[] target = {};
  private double[] gradient = {};
  private double[] hessian = {};

  DualNewton(Subproblem subproblem) {
    this.subproblem = subproblem;
  }

  void begin(Cells slotCells, Demands slotDemands) {
    cells = slotCells;
    demands = slotDemands;
    users = slotCells.users();
    terms = DualTerms.of(slotCells, slotDemands);
    duals = terms.start.clone();
    origin = Scalars.withRoom(origin, terms.size);
    target = Scalars.withRoom(target, terms.size);
    gradient = Scalars.withRoom(gradient, terms.size);
    hessian = Scalars.withRoom(hessian, Math.multiplyExact(terms.size, terms.size));
  }

  /** Moves each dual whose guess is above 0 as near to it as its bounds allow. */
  void guess(double[] guesses) {
    for (int i = 0; i < terms.size; i++) {
      if (guesses[i] > 0) {
        duals[i] = Math.max(terms.least[i], Math.min(terms.most[i], guesses[i]));
      }
    }
  }

  /** Returns psi for each user, then nu for each station. */
  double[] duals() {
    return duals;
  }

  /** Takes up to so many steps, leaves the precoders for the last duals, and returns the dual. */
  double minimise(int steps) {
    double value = evaluate();
    for (int step = 0; step < steps; step++) {
      subproblem.hessian(hessian);
      terms.linearise(duals);
      model.minimise(hessian, gradient, duals, terms, TRUST_FACTOR, target);
      double gain = value - terms.value(target, gradient);
      double tolerance = GAIN_TOLERANCE * pricedRates();
      if (!(gain > tolerance)) {
        break;
      }
      System.arraycopy(duals, 0, origin, 0, terms.size);
      double before = value;
      for (double length = 1; length > SHORTEST_STEP; length /= 2) {
        for (int i = 0; i < terms.size; i++) {
          duals[i] = length == 1 ? target[i] : origin[i] + length * (target[i] - origin[i]);
        }
        value = evaluate();
        if (value <= before - SUFFICIENT_GAIN * length * gain + tolerance) {
          break;
        }
      }
    }
    return value;
  }

  boolean allServed(double[] rates) {
    return Objects.requireNonNull(demands).served(rates);
  }

  private double evaluate() {
    subproblem.maximise(duals);
    subproblem.gradient(gradient);
    return terms.value(duals, gradient);
  }

  private double pricedRates() {
    double sum = 0;
    for (int user = 0; user < users; user++) {
      sum += duals[user] * Math.max(subproblem.rate(user), LEAST_RATE);
    }
    return sum;
  }

  /**
   * Returns how far duals are from complementary to rates and powers, relative to the priced rates:
   * 0 only if each price is a slope of its user's utility, and each dear station spends its budget.
   */
  double slackness(double[] y, double[] rates, double[] subchannelPowers) {
    Cells stations = Objects.requireNonNull(cells);
    double gap = 0;
    double scale = 0;
    for (int u = 0; u < users; u++) {
      gap +=
          y[u] * rates[u]
              + terms.term(u, y[u])
              - Objects.requireNonNull(demands).utility(u, rates[u]);
      scale += y[u] * Math.max(rates[u], LEAST_RATE);
    }
    for (int b = 0; b < stations.stations(); b++) {
      double spare =
          stations.powerWatts(b) - Scalars.sum(subchannelPowers, b, stations.subchannels());
      gap += (y[users + b] - terms.least[users + b]) * Math.abs(spare);
    }
    return Math.abs(gap) / scale;
  }
}
