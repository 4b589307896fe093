package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.FusedOperations;
import java.util.Arrays;

/**
 * The precoders (20): M = (Q + nu I)^-1 H^H W theta, where Q is the sum over all users of H^H W
 * theta W^H H. Each station has one multiplier nu for all its sub-channels.
 */
public final class Precoders {
  /** Each station's own users' precoders, side by side, per sub-channel. */
  public final Batch beams;

  /** The Cholesky factor of Q + nu I at the last solve. */
  final Batch factor;

  /** W L at the last solve, where theta = L L^H. */
  final Batch root;

  private final Kernels kernels;
  private final Cells cells;
  private final FusedOperations fused;
  private final BoundedSolver withinBudgets;
  private final Batch weighted;
  private final Batch gram;
  private final Batch target;
  private final Batch projections;
  private double[] rootNorms = {};
  private double[] loadings = {};
  private double[] shifts = {};
  private double[] powers = {};
  private double[] values = {};

  /** Makes empty batches. */
  public Precoders(Carried carried, Cells cells) {
    this.cells = cells;
    kernels = carried.kernels;
    fused = kernels.fusedOperations();
    withinBudgets = carried.boundedSolver();
    beams = carried.batch();
    factor = kernels.batch();
    root = kernels.batch();
    weighted = kernels.batch();
    gram = kernels.batch();
    target = kernels.batch();
    projections = kernels.batch();
  }

  /** Forgets the multipliers of earlier solves. */
  public void reset() {
    withinBudgets.forget();
  }

  /** Solves (20), each nu being the least that keeps its station within its power. */
  public void update(Batch receivers, Batch theta) {
    prepare(receivers, theta);
    kernels.multiplyOwnBlocks(cells.partition(), cells.ownChannels, weighted, target);
    withinBudgets.solve(
        gram,
        cells.robust() ? loadings : null,
        target,
        cells.subchannels(),
        cells.powerWatts(),
        factor,
        beams);
  }

  /** Solves (20) for given multipliers, whatever power that takes. */
  public void update(Batch receivers, Batch theta, double[] multipliers) {
    factorise(receivers, theta, multipliers);
    kernels.multiplyOwnBlocks(cells.partition(), cells.ownChannels, weighted, target);
    kernels.solve(factor, PLAIN, target, beams);
    kernels.solve(factor, ADJOINT, beams, beams);
    measurePowers();
  }

  /** Factors Q + nu I for given multipliers, each raised as far as rounding needs. */
  void factorise(Batch receivers, Batch theta, double[] multipliers) {
    prepare(receivers, theta);
    shifts = Scalars.withRoom(shifts, cells.stations());
    int subchannels = cells.subchannels();
    values = Scalars.withRoom(values, gram.count());
    kernels.trace(gram, values);
    for (int station = 0; station < cells.stations(); station++) {
      double least =
          BoundedSolver.LEAST_SHIFT * Scalars.sum(values, station, subchannels) / subchannels;
      shifts[station] = Math.max(multipliers[station], least);
      for (int k = station * subchannels, end = k + subchannels; k < end; k++) {
        values[k] = shifts[station] + (cells.robust() ? loadings[k] : 0);
      }
    }
    kernels.cholesky(gram, 0, values, factor);
  }

  /** Returns a station's nu at the last {@link #factorise}. */
  double multiplier(int station) {
    return shifts[station];
  }

  /** Forms Q as one Gram product, with theta = L L^H. */
  private void prepare(Batch receivers, Batch theta) {
    fused.weigh(receivers, theta, root, weighted);
    cells.links.gramOfBlocks(cells.channels, root, projections, gram);
    if (cells.robust()) {
      loadForErrors();
    }
  }

  /** Errors in the channels add the sum over users of e tr(W theta W^H) to the diagonal of Q. */
  private void loadForErrors() {
    int subchannels = cells.subchannels();
    int seats = cells.seats();
    rootNorms = Scalars.withRoom(rootNorms, root.count());
    loadings = Scalars.withRoom(loadings, gram.count());
    kernels.dot(root, root, rootNorms);
    Arrays.fill(loadings, 0);
    for (int station = 0; station < cells.stations(); station++) {
      for (int user = station % seats; user < cells.users(); user += seats) {
        double variance = cells.errorVariance(station / seats, user);
        for (int n = 0; n < subchannels; n++) {
          loadings[station * subchannels + n] += variance * rootNorms[user * subchannels + n];
        }
      }
    }
  }

  /** Returns the power of each station on each sub-channel, in watts; the array is reused. */
  public double[] measurePowers() {
    powers = Scalars.withRoom(powers, beams.count());
    kernels.dot(beams, beams, powers);
    return powers;
  }

  /** Returns the same as {@link #measurePowers} straight after a solve for given multipliers. */
  double[] powers() {
    return powers;
  }

  /**
   * Raises each seat's value to the greatest distance of a station's precoders from others,
   * relative to its budget. It spoils the precoders.
   */
  public void raiseToDistances(Batch others, double[] ofSeats) {
    double[] ones = new double[beams.count()];
    values = Scalars.withRoom(values, beams.count());
    Arrays.fill(ones, 1);
    Arrays.fill(values, -1);
    kernels.combine(ones, beams, values, others, beams);
    measurePowers();
    for (int station = 0; station < cells.stations(); station++) {
      double share = Scalars.sum(powers, station, cells.subchannels()) / cells.powerWatts(station);
      int seat = station % cells.seats();
      ofSeats[seat] = Math.max(ofSeats[seat], Math.sqrt(share));
    }
  }

  /** Scales down any station that is over its budget. */
  public void limitPower() {
    measurePowers();
    values = Scalars.withRoom(values, beams.count());
    boolean over = false;
    for (int station = 0; station < cells.stations(); station++) {
      double ratio = Scalars.sum(powers, station, cells.subchannels()) / cells.powerWatts(station);
      over |= ratio > 1;
      Scalars.spread(ratio > 1 ? 1 / Math.sqrt(ratio) : 1, station, cells.subchannels(), values);
    }
    if (over) {
      kernels.scale(values, beams, beams);
    }
  }
}
