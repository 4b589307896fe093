package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * What {@link Subproblem} needs of the residual X = M^H F - L, without forming it. X has a row for
 * each of a station's streams and a column for everyone's, so where a station has far more streams
 * than antennas it is larger than the channels, and its Gram matrix costs the cube of the users.
 * Here nothing has more rows than there are antennas.
 *
 * <p>With Q + nu I = C C^H, let A = C^-1 F. Then P = C^H M has the block psi A L^H for each of the
 * station's own users and zeros for the others, and X = P^H A - L. With P P^H = R R^H, V = R^-1 P L
 * and Z = R^H A - V, it follows that P X = R Z and X^H X = Z^H Z - V^H V + L^H L.
 */
public final class CrowdedResiduals {
  /** Streams per antenna from which two correlations of this kind cost less than one with X. */
  private static final int CROWDED = 3;

  private final Kernels kernels;
  private final Cells cells;
  private final Batch adjointFactor;
  private final Batch own;
  private final Batch others;
  private final Batch ownOnly;
  private final Batch p;
  private final Batch v;
  private final Batch gram;
  private final Batch r;
  private final Batch firstScratch;
  private final Batch secondScratch;

  /** The stations as the layers of one group, so that each can have its own users' matrices. */
  private Partition byStation = new Partition(1, 1, new int[1]);

  private Partition described = byStation;
  private boolean cleared;
  private int[] from = {};
  private int[] to = {};
  private double[] ones = {};
  private double[] minusOnes = {};
  private double[] values = {};

  CrowdedResiduals(Kernels kernels, Cells cells) {
    this.kernels = kernels;
    this.cells = cells;
    adjointFactor = kernels.batch();
    own = kernels.batch();
    others = kernels.batch();
    ownOnly = kernels.batch();
    p = kernels.batch();
    v = kernels.batch();
    gram = kernels.batch();
    r = kernels.batch();
    firstScratch = kernels.batch();
    secondScratch = kernels.batch();
  }

  /** Returns whether this form suits a station with so many streams and antennas. */
  public static boolean suits(double streams, double antennas) {
    return streams > CROWDED * antennas;
  }

  /** Takes the factors L of a new linearisation. */
  void linearise(Batch rateFactor) {
    if (cells.partition() != described) {
      describe();
    }
    kernels.identity(rateFactor.count(), rateFactor.rows(), own);
    kernels.multiply(rateFactor, ADJOINT, own, PLAIN, adjointFactor);
  }

  private void describe() {
    described = cells.partition();
    int layers = described.layers();
    int matrices = described.groups() * layers;
    byStation = new Partition(1, matrices, new int[described.members()]);
    from = new int[described.members() * layers];
    to = new int[from.length];
    for (int k = 0; k < from.length; k++) {
      from[k] = k;
      to[k] = k / layers * matrices + described.owner(k / layers) * layers + k % layers;
    }
    ones = new double[Math.max(from.length, matrices)];
    minusOnes = new double[ones.length];
    values = new double[from.length];
    Arrays.fill(ones, 1);
    Arrays.fill(minusOnes, -1);
    cleared = false;
  }

  /** Gives each user's |X|^2 on each sub-channel, summed over the stations. */
  void squaredNorms(Batch projections, Batch beams, double[] out) {
    kernels.splitProduct(described, projections, beams, own, others);
    kernels.combine(ones, own, minusOnes, adjointFactor, own);
    kernels.dot(own, own, out);
    kernels.trace(others, values);
    for (int k = 0; k < own.count(); k++) {
      out[k] += values[k] - own.rows();
    }
  }

  /**
   * Gives the terms of the Hessian that hold X.
   *
   * @param whitened A
   * @param factor C
   * @param userBlock set as by {@link Kernels#correlateGrams} of A and X, for each seat
   * @param scratch as long as userBlock
   * @param perLink set to Re tr(A^H C^-1 M X), for each station's matrix and each member
   */
  void hessianTerms(
      Batch whitened,
      Batch factor,
      Batch rateFactor,
      double[] psi,
      double[] userBlock,
      double[] scratch,
      double[] perLink) {
    int members = described.members();
    formP(whitened, psi);
    kernels.blockDots(p, p, members, perLink);
    kernels.multiply(p, PLAIN, p, ADJOINT, gram);
    kernels.cholesky(gram, 0, null, r);
    kernels.multiplyBlocks(described, p, rateFactor, v);
    kernels.solve(r, PLAIN, v, v);
    Batch z = p;
    kernels.multiply(r, ADJOINT, whitened, PLAIN, z);
    kernels.combine(ones, z, minusOnes, v, z);
    correlate(whitened, z, userBlock);
    correlate(whitened, v, scratch);
    for (int i = 0; i < cells.users() * members; i++) {
      userBlock[i] -= scratch[i];
    }
    addOwnTerms(psi, perLink, userBlock);
    kernels.multiply(r, PLAIN, z, PLAIN, v);
    kernels.solve(factor, ADJOINT, v, v);
    kernels.solve(factor, PLAIN, v, v);
    kernels.blockDots(whitened, v, members, perLink);
  }

  private void formP(Batch whitened, double[] psi) {
    for (int user = 0; user < cells.users(); user++) {
      Scalars.spread(psi[user], user, cells.subchannels(), values);
    }
    kernels.scale(values, adjointFactor, own);
    int count = described.members() * byStation.layers();
    if (!cleared || ownOnly.rows() != own.rows()) {
      int rows = own.rows();
      kernels.upload(
          count,
          rows,
          rows,
          (matrix, column, buffer, offset) -> Arrays.fill(buffer, offset, offset + 2 * rows, 0),
          ownOnly);
      cleared = true;
    }
    kernels.copy(own, from, to, from.length, count, ownOnly);
    kernels.multiplyBlocks(byStation, whitened, ownOnly, p);
  }

  private void correlate(Batch a, Batch b, double[] out) {
    kernels.correlateGrams(
        a,
        b,
        described.members(),
        cells.seats(),
        cells.subchannels(),
        firstScratch,
        secondScratch,
        out);
  }

  /** Adds what L^H L gives: |A L^H|^2 = |P|^2 / psi^2, on the diagonal. */
  private void addOwnTerms(double[] psi, double[] normsOfP, double[] userBlock) {
    int members = described.members();
    for (int user = 0; user < cells.users(); user++) {
      int member = user / cells.seats();
      int seat = user % cells.seats();
      int first = (described.owner(member) * cells.seats() + seat) * cells.subchannels();
      for (int k = first; k < first + cells.subchannels(); k++) {
        userBlock[(seat * members + member) * members + member] +=
            normsOfP[k * members + member] / psi[user] / psi[user];
      }
    }
  }
}
