package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/**
 * The precoders (20): M = (Q + nu I)^-1 H^H W theta, where Q is the sum over all users of H^H W
 * theta W^H H. Each station has one multiplier nu for all its sub-channels.
 */
public final class Precoders {
  /**
   * The least nu, relative to the trace of Q. Q is often singular; this makes it definite well
   * above rounding, and gives the least-norm solution.
   */
  private static final double LEAST_SHIFT = 1e-12;

  /** Each station's own users' precoders, side by side, per sub-channel. */
  public final Batch beams;

  /** The Cholesky factor of Q + nu I at the last solve. */
  final Batch factor;

  private final Kernels kernels;
  private final Cells cells;
  private final MultiplierSearch search = new MultiplierSearch();
  private final Batch thetaFactor;
  private final Batch root;
  private final Batch weighted;
  private final Batch gram;
  private final Batch target;
  private final Batch work;
  private final Batch projections;
  private double[] rootNorms = {};
  private double[] loadings = {};
  private double[] shifts = {};
  private double[] powers = {};
  private double[] values = {};
  private double[] leastMultipliers = {};

  /** Makes empty batches. */
  public Precoders(Kernels kernels, Cells cells) {
    this.kernels = kernels;
    this.cells = cells;
    beams = kernels.batch();
    factor = kernels.batch();
    thetaFactor = kernels.batch();
    root = kernels.batch();
    weighted = kernels.batch();
    gram = kernels.batch();
    target = kernels.batch();
    work = kernels.batch();
    projections = kernels.batch();
  }

  /** Fits the cells as they now are, and forgets the multipliers of earlier solves. */
  public void reset() {
    int count = cells.stations() * cells.subchannels();
    rootNorms = Scalars.withRoom(rootNorms, cells.users() * cells.subchannels());
    loadings = Scalars.withRoom(loadings, count);
    shifts = Scalars.withRoom(shifts, count);
    powers = Scalars.withRoom(powers, count);
    values = Scalars.withRoom(values, count);
    leastMultipliers = Scalars.withRoom(leastMultipliers, cells.stations());
    Arrays.fill(loadings, 0);
    search.reset(cells.stations());
  }

  /** Solves (20), each nu being the least that keeps its station within its power. */
  public void update(Batch receivers, Batch theta) {
    prepare(receivers, theta);
    search.begin(cells, leastMultipliers);
    boolean moved;
    do {
      solve(search.multipliers());
      if (search.accepts(powers)) {
        return;
      }
      // The power's slope in nu is -2 |L^-1 M|^2.
      kernels.solve(factor, PLAIN, beams, work);
      kernels.dot(work, work, values);
      moved = search.step(values);
    } while (moved);
    // What is left of the step in nu is so small that M - step (Q + nu I)^-1 M will do.
    kernels.solve(factor, ADJOINT, work, work);
    kernels.dot(work, work, values);
    search.finish(values, shifts);
    kernels.combine(values, beams, shifts, work, beams);
  }

  /** Solves (20) for given multipliers, whatever power that takes. */
  public void update(Batch receivers, Batch theta, double[] multipliers) {
    prepare(receivers, theta);
    solve(multipliers);
  }

  /** Forms Q as one Gram product, with theta = L L^H, and the right-hand sides. */
  private void prepare(Batch receivers, Batch theta) {
    int subchannels = cells.subchannels();
    kernels.cholesky(theta, 0, null, thetaFactor);
    kernels.multiply(receivers, PLAIN, thetaFactor, PLAIN, root);
    kernels.multiply(root, PLAIN, thetaFactor, ADJOINT, weighted);
    kernels.gramOfBlocks(cells.partition(), cells.channels, root, projections, gram);
    kernels.multiplyOwnBlocks(cells.partition(), cells.ownChannels, weighted, target);
    kernels.trace(gram, values);
    for (int station = 0; station < cells.stations(); station++) {
      leastMultipliers[station] =
          LEAST_SHIFT * Scalars.sum(values, station, subchannels) / subchannels;
    }
    if (cells.robust()) {
      loadForErrors();
    }
  }

  /** Errors in the channels add the sum over users of e tr(W theta W^H) to the diagonal of Q. */
  private void loadForErrors() {
    int subchannels = cells.subchannels();
    kernels.dot(root, root, rootNorms);
    Arrays.fill(loadings, 0);
    for (int station = 0; station < cells.stations(); station++) {
      for (int user = 0; user < cells.users(); user++) {
        double variance = cells.errorVariance(station, user);
        for (int n = 0; n < subchannels; n++) {
          loadings[station * subchannels + n] += variance * rootNorms[user * subchannels + n];
        }
      }
    }
  }

  private void solve(double[] multipliers) {
    int subchannels = cells.subchannels();
    for (int station = 0; station < cells.stations(); station++) {
      double multiplier = Math.max(multipliers[station], leastMultipliers[station]);
      for (int k = station * subchannels, end = k + subchannels; k < end; k++) {
        shifts[k] = multiplier + loadings[k];
      }
    }
    kernels.cholesky(gram, 0, shifts, factor);
    kernels.solve(factor, PLAIN, target, beams);
    kernels.solve(factor, ADJOINT, beams, beams);
    measurePowers();
  }

  /** Returns the power of each station on each sub-channel, in watts; the array is reused. */
  public double[] measurePowers() {
    kernels.dot(beams, beams, powers);
    return powers;
  }

  /** Returns the same as {@link #measurePowers} straight after a solve for given multipliers. */
  double[] powers() {
    return powers;
  }

  /** Scales down any station that is over its budget. */
  public void limitPower() {
    measurePowers();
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
