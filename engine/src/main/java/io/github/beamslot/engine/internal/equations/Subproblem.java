package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/**
 * The smooth part of the dual of problem (15), as a function of y = (psi per user, nu per station).
 *
 * <p>For given y the Lagrangian is greatest at the precoders (20) with theta = psi E^-1 / ln 2. Its
 * gradient is then the rate bounds (14) and the spare powers. With E^-1 / ln 2 = L L^H and F = H^H
 * W L, a user's bound is a constant less the squared norm of its columns of the residual X = M^H F
 * - L.
 *
 * <p>The matrices of all seats are worked on together. Vectors and Hessians are those of one seat.
 */
public final class Subproblem {
  private final Downlink downlink;
  private final Kernels kernels;
  private final Cells cells;
  private final OperatingPoint point;
  private final Weights weights;
  private final Batch rateFactor;
  private final Batch root;
  private final Batch projections;
  private final Batch residual;
  private final Batch whitenedBeams;
  private final Batch coupling;
  private final Batch firstScratch;
  private final Batch secondScratch;
  private final CrowdedResiduals crowdedResiduals;
  private boolean crowded;
  private boolean projected;
  private double[] residualNorms = {};
  private double[] psi = {};
  private double[] ones = {};
  private double[] multipliers = {};
  private double[] rootNorms = {};
  private double[] perLink = {};
  private double[] curvatures = {};
  private double[] userBlock = {};
  private double[] hessianRow = {};

  /** By sub-channel and member, for one station: its {@link #loading}s, and its part of perLink. */
  private double[][] loadings = {};

  private double[][] couplings = {};

  /** Makes empty batches. */
  public Subproblem(Downlink downlink) {
    this.downlink = downlink;
    kernels = downlink.kernels;
    cells = downlink.cells;
    point = new OperatingPoint(new Carried(kernels)) /* set anew in each iteration */;
    weights = new Weights(kernels, kernels.batch());
    rateFactor = kernels.batch();
    root = kernels.batch();
    projections = kernels.batch();
    residual = kernels.batch();
    whitenedBeams = kernels.batch();
    coupling = kernels.batch();
    firstScratch = kernels.batch();
    secondScratch = kernels.batch();
    crowdedResiduals = new CrowdedResiduals(kernels, cells);
  }

  /** Sets up (15) for the receivers and the MSE that the users now have. */
  public void linearise() {
    int users = cells.users();
    int count = cells.stations() * cells.subchannels();
    ones = Scalars.withRoom(ones, users);
    psi = Scalars.withRoom(psi, users);
    multipliers = Scalars.withRoom(multipliers, cells.stations());
    rootNorms = Scalars.withRoom(rootNorms, users * cells.subchannels());
    perLink = Scalars.withRoom(perLink, count * cells.blocks());
    curvatures = Scalars.withRoom(curvatures, count);
    if (loadings.length < cells.subchannels() || hessianRow.length < cells.partition().members()) {
      hessianRow = Scalars.withRoom(hessianRow, cells.partition().members());
      loadings = new double[cells.subchannels()][hessianRow.length];
      couplings = new double[cells.subchannels()][hessianRow.length];
    }
    Arrays.fill(ones, 1);
    point.moveTo(downlink.receivers.mse);
    weights.set(ones, cells.subchannels(), point.inverse);
    kernels.cholesky(weights.theta, 0, null, rateFactor);
    kernels.multiply(downlink.receivers.filters, PLAIN, rateFactor, PLAIN, root);
    kernels.dot(root, root, rootNorms);
    projected = false;
    crowded =
        !cells.sparse()
            && CrowdedResiduals.suits(
                cells.partition().places() * root.columns(), cells.channels.rows());
    if (crowded) {
      residualNorms = Scalars.withRoom(residualNorms, root.count());
      crowdedResiduals.linearise(rateFactor);
    }
  }

  /** Returns a user's rate at the point of linearisation, in bit/s/Hz. */
  public double rate(int seat, int member) {
    return point.rate(member * cells.seats() + seat, cells.subchannels());
  }

  /** Sets a seat's y. */
  public void setDuals(int seat, double[] y) {
    int members = cells.partition().members();
    Scalars.scatter(y, members, psi, seat, cells.seats());
    for (int group = 0; group < cells.partition().groups(); group++) {
      multipliers[group * cells.seats() + seat] = y[members + group];
    }
  }

  /** Sets the precoders to those that maximise the Lagrangian at y. */
  public void maximise() {
    weights.set(psi, cells.subchannels(), point.inverse);
    downlink.precoders.update(downlink.receivers.filters, weights.theta, multipliers);
  }

  /** Forms the terms of every {@link #gradient} at the y last maximised for. */
  public void prepareGradients() {
    if (!projected) {
      cells.links.multiplyBlocks(cells.channels, root, projections);
      projected = true;
    }
    if (crowded) {
      crowdedResiduals.squaredNorms(projections, downlink.precoders.beams, residualNorms);
      return;
    }
    kernels.multiply(downlink.precoders.beams, ADJOINT, projections, PLAIN, residual);
    cells.links.subtractOwnTiles(rateFactor, residual);
    kernels.blockDots(residual, residual, cells.blocks(), perLink);
  }

  /** Gives a seat's gradient. */
  public void gradient(int seat, double[] out) {
    int members = cells.partition().members();
    int subchannels = cells.subchannels();
    for (int member = 0; member < members; member++) {
      int user = member * cells.seats() + seat;
      out[member] = point.intercept(user, subchannels) - Scalars.sum(rootNorms, user, subchannels);
      out[member] -= crowded ? Scalars.sum(residualNorms, user, subchannels) : 0;
    }
    double[] powers = downlink.precoders.powers();
    for (int group = 0; group < cells.partition().groups(); group++) {
      int station = group * cells.seats() + seat;
      out[members + group] = cells.powerWatts(station) - Scalars.sum(powers, station, subchannels);
      for (int n = 0, k = station * subchannels; n < subchannels; n++, k++) {
        for (int member = 0; member < members; member++) {
          double residualNorm = crowded || cells.sparse() ? 0 : perLink[k * members + member];
          out[member] -= residualNorm + loading(seat, group, member, n) * powers[k];
        }
        for (int block = 0; cells.sparse() && block < cells.listeners(group); block++) {
          out[cells.listener(group, block)] -= perLink[k * cells.blocks() + block];
        }
      }
    }
  }

  /**
   * Forms the terms of every {@link #hessian}, in place of those of the gradients.
   *
   * @param scratch room for the users' block of every seat's Hessian
   */
  public void prepareHessians(double[] scratch) {
    int blocks = cells.blocks();
    // With every link, a seat's stations have the same blocks, and their terms are summed at once.
    int parts = cells.sparse() ? cells.stations() : cells.seats();
    Batch factor = downlink.precoders.factor;
    userBlock = Scalars.withRoom(userBlock, Math.multiplyExact(parts * blocks, blocks));
    // F is whitened in place and formed again when next needed: a copy is as large as the channels.
    kernels.solve(factor, PLAIN, projections, projections);
    projected = false;
    kernels.solve(factor, PLAIN, downlink.precoders.beams, whitenedBeams);
    kernels.dot(whitenedBeams, whitenedBeams, curvatures);
    if (crowded) {
      crowdedResiduals.hessianTerms(
          projections, factor, rateFactor, psi, userBlock, scratch, perLink);
      return;
    }
    kernels.correlateGrams(
        projections,
        residual,
        blocks,
        parts,
        cells.subchannels(),
        firstScratch,
        secondScratch,
        userBlock);
    kernels.multiply(whitenedBeams, ADJOINT, projections, PLAIN, coupling);
    kernels.blockDots(coupling, residual, blocks, perLink);
  }

  /** Gives a seat's Hessian by rows. */
  public void hessian(int seat, double[] out) {
    int members = cells.partition().members();
    int groups = cells.partition().groups();
    int subchannels = cells.subchannels();
    int size = members + groups;
    Arrays.fill(out, 0, size * size, 0);
    for (int group = 0; group < groups; group++) {
      int row = members + group;
      int station = group * cells.seats() + seat;
      for (int n = 0, k = station * subchannels; n < subchannels; n++, k++) {
        out[row * size + row] += 2 * curvatures[k];
        Arrays.fill(couplings[n], 0);
        for (int block = 0; block < cells.listeners(group); block++) {
          couplings[n][cells.listener(group, block)] = perLink[k * cells.blocks() + block];
        }
        for (int member = 0; member < members; member++) {
          loadings[n][member] = loading(seat, group, member, n);
          out[row * size + member] +=
              2 * (couplings[n][member] + loadings[n][member] * curvatures[k]);
          out[member * size + row] = out[row * size + member];
        }
      }
      if (cells.robust()) {
        addLoadingTerms(station, size, out);
      }
      if (cells.sparse() || group == 0) {
        addUserBlock(cells.sparse() ? station : seat, group, size, out);
      }
    }
    for (int u = 0; u < members; u++) {
      for (int v = 0; v < u; v++) {
        out[v * size + u] = out[u * size + v];
      }
    }
  }

  private void addUserBlock(int part, int group, int size, double[] out) {
    int blocks = cells.blocks();
    int listeners = cells.listeners(group);
    for (int u = 0; u < listeners; u++) {
      int row = cells.listener(group, u) * size;
      for (int v = 0; v < listeners; v++) {
        out[row + cells.listener(group, v)] += 2 * userBlock[(part * blocks + u) * blocks + v];
      }
    }
  }

  /** Returns the loading of Q per unit of a user's psi, through which psi also acts as nu does. */
  private double loading(int seat, int group, int member, int subchannel) {
    int user = member * cells.seats() + seat;
    return cells.robust()
        ? cells.errorVariance(group, user) * rootNorms[user * cells.subchannels() + subchannel]
        : 0;
  }

  /** Adds a station's terms to the lower triangle. They join all users, far ones too. */
  private void addLoadingTerms(int station, int size, double[] out) {
    int subchannels = cells.subchannels();
    for (int u = 0; u < cells.partition().members(); u++) {
      Arrays.fill(hessianRow, 0, u + 1, 0);
      for (int n = 0; n < subchannels; n++) {
        double throughLoading =
            couplings[n][u] + loadings[n][u] * curvatures[station * subchannels + n];
        addMix(loadings[n][u], couplings[n], throughLoading, loadings[n], hessianRow, u + 1);
      }
      for (int v = 0; v <= u; v++) {
        out[u * size + v] += 2 * hessianRow[v];
      }
    }
  }

  private static void addMix(double a, double[] x, double b, double[] y, double[] sum, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
