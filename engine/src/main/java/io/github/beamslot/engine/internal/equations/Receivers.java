package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/**
 * What users compute from what they hear: the rate (3), the MMSE receiver (10) and the MSE (11).
 * Every batch has a matrix per user and sub-channel.
 *
 * <p>The forms used keep the own signal apart from the interference. They only add positive terms,
 * where the printed ones subtract nearly equal numbers at high SINR.
 */
public final class Receivers {
  /** Input: the own effective channel G = H M. */
  public final Batch signal;

  /** Input: the covariance J of noise and interference. */
  public final Batch interference;

  /** The receivers W. */
  public final Batch filters;

  /** The MSE matrices E. */
  public final Batch mse;

  /** The inverse of E at the MMSE receiver: I + G^H J^-1 G. */
  public final Batch inverseMmse;

  private final Kernels kernels;
  private final Batch interferenceFactor;
  private final Batch factor;
  private final Batch tall;
  private final Batch square;
  private double[] logDeterminants = {};

  /** Makes empty batches. */
  public Receivers(Kernels kernels) {
    this.kernels = kernels;
    signal = kernels.batch();
    interference = kernels.batch();
    filters = kernels.batch();
    mse = kernels.batch();
    inverseMmse = kernels.batch();
    interferenceFactor = kernels.batch();
    factor = kernels.batch();
    tall = kernels.batch();
    square = kernels.batch();
  }

  /** Sets W = (J + G G^H)^-1 G = J^-1 G E, which is (10), and E to (11) at that receiver. */
  public void update() {
    int count = signal.count();
    kernels.cholesky(interference, 0, null, interferenceFactor);
    kernels.solve(interferenceFactor, PLAIN, signal, tall);
    kernels.identity(count, signal.columns(), square);
    kernels.identity(count, signal.columns(), inverseMmse);
    kernels.multiplyAdd(1, tall, ADJOINT, tall, PLAIN, inverseMmse);
    kernels.cholesky(inverseMmse, 0, null, factor);
    kernels.solve(factor, PLAIN, square, square);
    kernels.multiply(square, ADJOINT, square, PLAIN, mse);
    kernels.solve(interferenceFactor, ADJOINT, tall, tall);
    kernels.multiply(tall, PLAIN, mse, PLAIN, filters);
  }

  /** Gives each user's rate (3) at the last {@link #update}, in bit/s/Hz. */
  public void rates(int subchannels, double[] out) {
    logDeterminants = Scalars.withRoom(logDeterminants, factor.count());
    kernels.logDeterminant(factor, logDeterminants);
    for (int user = 0; user * subchannels < factor.count(); user++) {
      out[user] = Scalars.sum(logDeterminants, user, subchannels) / Scalars.LN2;
    }
  }

  /** Sets E = (I - W^H G)(I - W^H G)^H + W^H J W, which is (11), for the receivers as they are. */
  public void measureMse() {
    kernels.identity(signal.count(), signal.columns(), square);
    kernels.multiplyAdd(-1, filters, ADJOINT, signal, PLAIN, square);
    kernels.multiply(square, PLAIN, square, ADJOINT, mse);
    kernels.multiply(interference, PLAIN, filters, PLAIN, tall);
    kernels.multiplyAdd(1, filters, ADJOINT, tall, PLAIN, mse);
  }
}
