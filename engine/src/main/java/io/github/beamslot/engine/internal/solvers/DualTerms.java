package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Scalars;

/**
 * The bounds and the separable part of the dual of (15), for y = (psi, nu). Below its kink at beta
 * a user's psi adds (beta - psi) cap, and above it (beta - psi) floor.
 */
final class DualTerms {
  /** The least psi, in units of the greatest weight. */
  private static final double LEAST_PRICE = 1e-14;

  /** What a station's whole budget costs, in units of the least weight: enough to break ties. */
  private static final double POWER_PRICE = 1e-4;

  /** Below this SNR a station's whole budget is worth so little that its price must fall too. */
  private static final double FAINT_SNR = 0.01;

  final int size;
  final double[] least;
  final double[] most;
  final double[] kink;
  final double[] below;
  final double[] above;

  final double[] start;

  DualTerms(int size) {
    this.size = size;
    least = new double[size];
    most = new double[size];
    kink = new double[size];
    below = new double[size];
    above = new double[size];
    start = new double[size];
  }

  /**
   * Makes the terms of one seat.
   *
   * @param energies the squared norm of each station's own channels, per sub-channel
   */
  static DualTerms of(Cells cells, int seat, Demands demands, double[] energies) {
    int users = cells.partition().members();
    int groups = cells.partition().groups();
    DualTerms terms = new DualTerms(users + groups);
    double lightest = demands.unit;
    for (double weight : demands.weights) {
      lightest = weight > 0 ? Math.min(lightest, weight) : lightest;
    }
    for (int u = 0; u < users; u++) {
      double weight = demands.weights[u];
      boolean capped = demands.caps[u] < Double.POSITIVE_INFINITY;
      terms.least[u] = Math.max(LEAST_PRICE * demands.unit, capped ? 0 : weight);
      terms.kink[u] = weight;
      terms.below[u] = capped ? demands.caps[u] : demands.floors[u];
      terms.above[u] = demands.floors[u];
      terms.start[u] = Math.max(terms.least[u], Math.max(weight, lightest));
      terms.most[u] = Math.max(terms.start[u], weight + demands.penalties[u]);
      int group = cells.partition().owner(u);
      terms.start[users + group] +=
          terms.start[u] * cells.subchannels() / cells.powerWatts(group * cells.seats() + seat);
    }
    for (int group = 0; group < groups; group++) {
      int station = group * cells.seats() + seat;
      double watts = cells.powerWatts(station);
      double snr = watts * Scalars.sum(energies, station, cells.subchannels());
      terms.least[users + group] = POWER_PRICE * lightest / watts;
      if (snr > 0 && snr < FAINT_SNR) {
        terms.least[users + group] *= snr / FAINT_SNR;
        terms.start[users + group] *= snr / (cells.partition().size(group) * cells.subchannels());
      }
      terms.most[users + group] = Double.POSITIVE_INFINITY;
      terms.start[users + group] += terms.least[users + group];
    }
    return terms;
  }

  double term(int i, double y) {
    return (kink[i] - y) * (y < kink[i] ? below[i] : above[i]);
  }

  /** Returns the dual at y. Its smooth part is homogeneous, so that is y times its gradient. */
  double value(double[] y, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += y[i] * gradient[i] + term(i, y[i]);
    }
    return sum;
  }
}
