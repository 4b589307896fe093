package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Subproblem;
import io.github.beamslot.kernels.Kernels;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Minimises the dual of problem (15) by Newton steps within a box, with a backtracking search. All
 * seats step together; one that has no more to do is evaluated again where it stands.
 */
final class DualNewton {
  /** The dual is far from quadratic, so one step changes no variable by more than this factor. */
  private static final double TRUST_FACTOR = 4;

  /** The predicted gain, relative to the priced rates, at which the optimum counts as reached. */
  private static final double GAIN_TOLERANCE = 1e-11;

  private static final double SUFFICIENT_GAIN = 1e-3;
  private static final double SHORTEST_STEP = 1e-4;

  /** In bit/s/Hz: keeps tolerances meaningful for users that have next to no rate. */
  private static final double LEAST_RATE = 1e-3;

  /** One problem's duals, and the step that it is taking. */
  private static final class Point {
    final DualTerms terms;
    final double[] duals;
    final double[] origin;
    final double[] target;
    final double[] gradient;
    double value;
    double valueAtOrigin;
    double gain;
    double tolerance;
    boolean stepping;
    boolean searching;

    Point(DualTerms terms) {
      this.terms = terms;
      duals = terms.start.clone();
      origin = new double[terms.size];
      target = new double[terms.size];
      gradient = new double[terms.size];
    }
  }

  private final Subproblem subproblem;
  private final Kernels kernels;
  private final Cells cells;
  private final BoxQuadratic model = new BoxQuadratic();
  private final List<Point> points;
  private double[] hessian = {};

  DualNewton(Downlink downlink, Subproblem subproblem) {
    this.subproblem = subproblem;
    kernels = downlink.kernels;
    cells = downlink.cells;
    points = downlink.carried.objects();
  }

  void begin(IntFunction<Demands> ofSeat) {
    double[] energies = new double[cells.ownChannels.count()];
    kernels.dot(cells.ownChannels, cells.ownChannels, energies);
    points.clear();
    for (int seat = 0; seat < cells.seats(); seat++) {
      points.add(new Point(DualTerms.of(cells, seat, ofSeat.apply(seat), energies)));
    }
  }

  /** Moves each dual whose guess is above 0 as near to it as its bounds allow. */
  void guess(int seat, double[] guesses) {
    DualTerms terms = points.get(seat).terms;
    for (int i = 0; i < terms.size; i++) {
      if (guesses[i] > 0) {
        duals(seat)[i] = Math.max(terms.least[i], Math.min(terms.most[i], guesses[i]));
      }
    }
  }

  /** Returns psi for each member, then nu for each group. */
  double[] duals(int seat) {
    return points.get(seat).duals;
  }

  /** Returns the dual at the end of {@link #minimise}. */
  double value(int seat) {
    return points.get(seat).value;
  }

  /** Takes up to so many steps in the chosen seats, and leaves the precoders for the last duals. */
  void minimise(int steps, boolean[] seats) {
    for (int seat = 0; seat < points.size(); seat++) {
      points.get(seat).stepping = seats[seat];
      points.get(seat).searching = seats[seat];
    }
    evaluate();
    for (int step = 0; step < steps && chooseTargets(); step++) {
      boolean searching = true;
      for (double length = 1; searching && length > SHORTEST_STEP; length /= 2) {
        searching = tryLength(length);
      }
    }
  }

  /** Finds where each quadratic model is least; returns whether any seat stands to gain. */
  private boolean chooseTargets() {
    int size = points.get(0).terms.size;
    hessian = Scalars.withRoom(hessian, Math.multiplyExact(points.size() * size, size));
    subproblem.prepareHessians(hessian);
    boolean any = false;
    for (int seat = 0; seat < points.size(); seat++) {
      Point point = points.get(seat);
      if (point.stepping) {
        subproblem.hessian(seat, hessian);
        model.minimise(
            hessian, point.gradient, point.duals, point.terms, TRUST_FACTOR, point.target);
        point.gain = point.value - point.terms.value(point.target, point.gradient);
        point.tolerance = GAIN_TOLERANCE * pricedRates(seat);
        point.stepping = point.gain > point.tolerance;
        point.valueAtOrigin = point.value;
        System.arraycopy(point.duals, 0, point.origin, 0, size);
      }
      point.searching = point.stepping;
      any |= point.stepping;
    }
    return any;
  }

  /** Goes a part of the way to the targets; returns whether any seat must try a shorter step. */
  private boolean tryLength(double length) {
    for (int seat = 0; seat < points.size(); seat++) {
      Point point = points.get(seat);
      for (int i = 0; point.searching && i < point.duals.length; i++) {
        point.duals[i] =
            length == 1
                ? point.target[i]
                : point.origin[i] + length * (point.target[i] - point.origin[i]);
      }
    }
    evaluate();
    boolean any = false;
    for (int seat = 0; seat < points.size(); seat++) {
      Point point = points.get(seat);
      double enough = point.valueAtOrigin - SUFFICIENT_GAIN * length * point.gain + point.tolerance;
      point.searching &= !(point.value <= enough);
      any |= point.searching;
    }
    return any;
  }

  private void evaluate() {
    for (int seat = 0; seat < points.size(); seat++) {
      subproblem.setDuals(seat, duals(seat));
    }
    subproblem.maximise();
    subproblem.prepareGradients();
    for (int seat = 0; seat < points.size(); seat++) {
      Point point = points.get(seat);
      if (point.searching) {
        subproblem.gradient(seat, point.gradient);
        point.value = point.terms.value(point.duals, point.gradient);
      }
    }
  }

  private double pricedRates(int seat) {
    double sum = 0;
    for (int member = 0; member < cells.partition().members(); member++) {
      sum += duals(seat)[member] * Math.max(subproblem.rate(seat, member), LEAST_RATE);
    }
    return sum;
  }

  /**
   * Returns how far an ascent's best duals are from complementary to its rates and powers, relative
   * to the priced rates: 0 only if each price is a slope of its user's utility, and each dear
   * station spends its budget.
   */
  double slackness(int seat, Ascent ascent, double[] subchannelPowers) {
    DualTerms terms = points.get(seat).terms;
    double[] y = ascent.bestDuals;
    double[] rates = ascent.rates;
    double gap = 0;
    double scale = 0;
    for (int u = 0; u < rates.length; u++) {
      gap += y[u] * rates[u] + terms.term(u, y[u]) - ascent.demands.utility(u, rates[u]);
      scale += y[u] * Math.max(rates[u], LEAST_RATE);
    }
    for (int i = rates.length; i < terms.size; i++) {
      int station = (i - rates.length) * cells.seats() + seat;
      double spare =
          cells.powerWatts(station) - Scalars.sum(subchannelPowers, station, cells.subchannels());
      gap += (y[i] - terms.least[i]) * Math.abs(spare);
    }
    return Math.abs(gap) / scale;
  }
}
