package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Scalars;

/**
 * Minimises the quadratic model of the dual, kinked terms included, over a box: an active-set
 * method in which each variable is held at a bound or its kink, or is free on one piece.
 */
final class BoxQuadratic {
  /** The Hessian is singular along y, since scaling all duals changes no precoder. */
  private static final double DAMPING = 1e-9;

  private static final double LEAST_CURVATURE = 1e-30;

  /** A variable is freed if that alone would move it by this fraction of itself. */
  private static final double LEAST_MOVE = 1e-12;

  private static final int FIRST_SWEEPS = 2;
  private static final int CHANGES_PER_VARIABLE = 6;

  private final GrowingCholesky free = new GrowingCholesky();
  private DualTerms terms = new DualTerms(0);
  private int size;
  private double[] hessian = {};
  private double[] z = {};
  private double[] slope = {};
  private double[] low = {};
  private double[] high = {};
  private double[] step = {};
  private boolean[] aboveKink = {};
  private boolean[] isFree = {};

  /**
   * Finds the minimiser.
   *
   * @param curvature the Hessian by rows, whose diagonal gets damped
   * @param trust the factor by which a variable may differ from y
   */
  void minimise(
      double[] curvature,
      double[] gradient,
      double[] y,
      DualTerms dualTerms,
      double trust,
      double[] out) {
    prepare(curvature, dualTerms, out);
    for (int i = 0; i < size; i++) {
      hessian[i * size + i] =
          hessian[i * size + i] * (1 + DAMPING)
              + LEAST_CURVATURE * Math.abs(gradient[i]) / y[i]
              + Double.MIN_NORMAL;
      low[i] = Math.max(terms.least[i], y[i] / trust);
      high[i] = Math.min(terms.most[i], y[i] * trust);
      z[i] = y[i];
      slope[i] = gradient[i];
    }
    // Coordinate descent finds most of the active set cheaply.
    for (int sweep = 0; sweep < FIRST_SWEEPS; sweep++) {
      for (int i = 0; i < size; i++) {
        moveTo(i, bestAlone(i));
      }
    }
    for (int i = 0; i < size; i++) {
      isFree[i] = false;
      if (z[i] > low[i] && z[i] < high[i] && z[i] != terms.kink[i]) {
        release(i, z[i] > terms.kink[i]);
      }
    }
    for (int change = 0; change < CHANGES_PER_VARIABLE * size; change++) {
      if (stepFreely() && !releaseBest()) {
        break;
      }
    }
  }

  private void prepare(double[] curvature, DualTerms dualTerms, double[] out) {
    hessian = curvature;
    terms = dualTerms;
    size = terms.size;
    z = out;
    slope = Scalars.withRoom(slope, size);
    low = Scalars.withRoom(low, size);
    high = Scalars.withRoom(high, size);
    step = Scalars.withRoom(step, size);
    if (isFree.length < size) {
      aboveKink = new boolean[size];
      isFree = new boolean[size];
    }
    free.clear(hessian, size);
  }

  /** Returns where a variable is best if the others stay. */
  private double bestAlone(int i) {
    double curvature = hessian[i * size + i];
    double up = z[i] - (slope[i] - terms.above[i]) / curvature;
    double down = z[i] - (slope[i] - terms.below[i]) / curvature;
    double best = up > terms.kink[i] ? up : Math.min(down, terms.kink[i]);
    return Math.max(low[i], Math.min(high[i], best));
  }

  private void moveTo(int i, double value) {
    double change = value - z[i];
    z[i] = value;
    if (change != 0) {
      for (int j = 0, row = i * size; j < size; j++) {
        slope[j] += hessian[row + j] * change;
      }
    }
  }

  private void release(int i, boolean upperPiece) {
    aboveKink[i] = upperPiece;
    isFree[i] = true;
    free.add(i);
  }

  /** Steps toward the minimum over the free variables; returns whether no bound was in the way. */
  private boolean stepFreely() {
    for (int k = 0; k < free.count(); k++) {
      int i = free.index(k);
      step[k] = (aboveKink[i] ? terms.above[i] : terms.below[i]) - slope[i];
    }
    free.solve(step);
    double length = 1;
    int blocked = -1;
    for (int k = 0; k < free.count(); k++) {
      double room = (edge(free.index(k), step[k] > 0) - z[free.index(k)]) / step[k];
      if (step[k] != 0 && room < length) {
        length = room;
        blocked = k;
      }
    }
    for (int k = 0; k < free.count(); k++) {
      int i = free.index(k);
      double moved = Math.max(edge(i, false), Math.min(edge(i, true), z[i] + length * step[k]));
      moveTo(i, k == blocked ? edge(i, step[k] > 0) : moved);
    }
    if (blocked >= 0) {
      isFree[free.index(blocked)] = false;
      free.remove(blocked);
    }
    return blocked < 0;
  }

  /** Returns an end of the piece on which a free variable is. */
  private double edge(int i, boolean upper) {
    if (upper) {
      return aboveKink[i] ? high[i] : Math.min(high[i], terms.kink[i]);
    }
    return aboveKink[i] ? Math.max(low[i], terms.kink[i]) : low[i];
  }

  /** Frees the held variable that most wants to move; returns whether there was one. */
  private boolean releaseBest() {
    int best = -1;
    double bestGain = 0;
    double bestMove = 0;
    for (int i = 0; i < size; i++) {
      double move = isFree[i] ? 0 : bestAlone(i) - z[i];
      double gain = move * hessian[i * size + i] * move;
      if (Math.abs(move) > LEAST_MOVE * z[i] && gain >= bestGain) {
        best = i;
        bestGain = gain;
        bestMove = move;
      }
    }
    if (best >= 0) {
      release(best, z[best] > terms.kink[best] || (z[best] == terms.kink[best] && bestMove > 0));
    }
    return best >= 0;
  }
}
