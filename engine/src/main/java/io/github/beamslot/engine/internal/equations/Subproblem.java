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
  private boolean projected;
  private double[] ones = {};
  private double[] multipliers = {};
  private double[] rootNorms = {};
  private double[] perLink = {};
  private double[] curvatures = {};
  private double[] userBlock = {};
  private double[] loadings = {};

  /** Makes empty batches. */
  public Subproblem(Downlink downlink) {
    this.downlink = downlink;
    kernels = downlink.kernels;
    cells = downlink.cells;
    point = new OperatingPoint(kernels);
    weights = new Weights(kernels);
    rateFactor = kernels.batch();
    root = kernels.batch();
    projections = kernels.batch();
    residual = kernels.batch();
    whitenedBeams = kernels.batch();
    coupling = kernels.batch();
  }

  /** Sets up (15) for the receivers and the MSE that the users now have. */
  public void linearise() {
    int users = cells.users();
    int count = cells.stations() * cells.subchannels();
    ones = Scalars.withRoom(ones, users);
    multipliers = Scalars.withRoom(multipliers, cells.stations());
    rootNorms = Scalars.withRoom(rootNorms, users * cells.subchannels());
    perLink = Scalars.withRoom(perLink, count * users);
    curvatures = Scalars.withRoom(curvatures, count);
    userBlock = Scalars.withRoom(userBlock, users * users);
    loadings = Scalars.withRoom(loadings, users);
    Arrays.fill(ones, 1);
    point.moveTo(downlink.receivers.mse);
    weights.set(ones, cells.subchannels(), point.inverse);
    kernels.cholesky(weights.theta, 0, null, rateFactor);
    kernels.multiply(downlink.receivers.filters, PLAIN, rateFactor, PLAIN, root);
    kernels.dot(root, root, rootNorms);
    projected = false;
  }

  /** Returns a user's rate at the point of linearisation, in bit/s/Hz. */
  public double rate(int user) {
    return point.rate(user, cells.subchannels());
  }

  /** Sets the precoders to those that maximise the Lagrangian at y. */
  public void maximise(double[] y) {
    System.arraycopy(y, cells.users(), multipliers, 0, cells.stations());
    weights.set(y, cells.subchannels(), point.inverse);
    downlink.precoders.update(downlink.receivers.filters, weights.theta, multipliers);
  }

  /** Gives the gradient at the y last maximised for. */
  public void gradient(double[] out) {
    int users = cells.users();
    int subchannels = cells.subchannels();
    if (!projected) {
      kernels.multiplyBlocks(cells.partition(), cells.channels, root, projections);
      projected = true;
    }
    kernels.multiply(downlink.precoders.beams, ADJOINT, projections, PLAIN, residual);
    kernels.subtractOwnTiles(cells.partition(), rateFactor, residual);
    kernels.blockDots(residual, residual, users, perLink);
    for (int user = 0; user < users; user++) {
      out[user] = point.intercept(user, subchannels) - Scalars.sum(rootNorms, user, subchannels);
    }
    double[] powers = downlink.precoders.powers();
    for (int station = 0; station < cells.stations(); station++) {
      out[users + station] = cells.powerWatts(station) - Scalars.sum(powers, station, subchannels);
      for (int n = 0, k = station * subchannels; n < subchannels; n++, k++) {
        for (int user = 0; user < users; user++) {
          out[user] -= perLink[k * users + user] + loading(station, user, n) * powers[k];
        }
      }
    }
  }

  /** Gives the Hessian, by rows, at the y whose gradient was last taken. */
  public void hessian(double[] out) {
    int users = cells.users();
    int size = users + cells.stations();
    Batch factor = downlink.precoders.factor;
    // F is whitened in place and formed again when next needed: a copy is as large as the channels.
    kernels.solve(factor, PLAIN, projections, projections);
    projected = false;
    kernels.solve(factor, PLAIN, downlink.precoders.beams, whitenedBeams);
    kernels.correlateGrams(projections, residual, users, userBlock);
    kernels.multiply(whitenedBeams, ADJOINT, projections, PLAIN, coupling);
    kernels.blockDots(coupling, residual, users, perLink);
    kernels.dot(whitenedBeams, whitenedBeams, curvatures);
    Arrays.fill(out, 0, size * size, 0);
    for (int station = 0; station < cells.stations(); station++) {
      int row = users + station;
      for (int n = 0, k = station * cells.subchannels(); n < cells.subchannels(); n++, k++) {
        out[row * size + row] += 2 * curvatures[k];
        for (int user = 0; user < users; user++) {
          loadings[user] = loading(station, user, n);
          out[row * size + user] +=
              2 * (perLink[k * users + user] + loadings[user] * curvatures[k]);
          out[user * size + row] = out[row * size + user];
        }
        if (cells.robust()) {
          addLoadingTerms(k);
        }
      }
    }
    for (int u = 0; u < users; u++) {
      for (int v = 0; v < users; v++) {
        out[u * size + v] = 2 * userBlock[u * users + v];
      }
    }
  }

  /** Returns the loading of Q per unit of a user's psi, through which psi also acts as nu does. */
  private double loading(int station, int user, int subchannel) {
    return cells.robust()
        ? cells.errorVariance(station, user) * rootNorms[user * cells.subchannels() + subchannel]
        : 0;
  }

  private void addLoadingTerms(int matrix) {
    int users = cells.users();
    int first = matrix * users;
    for (int u = 0; u < users; u++) {
      double throughLoading = perLink[first + u] + loadings[u] * curvatures[matrix];
      for (int v = 0; v < users; v++) {
        userBlock[u * users + v] += loadings[u] * perLink[first + v] + throughLoading * loadings[v];
      }
    }
  }
}
