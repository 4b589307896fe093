package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.FusedOperations;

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
  private final FusedOperations fused;
  private final Batch factor;
  private double[] logDeterminants = {};

  /** Makes empty batches. */
  public Receivers(Carried carried) {
    kernels = carried.kernels;
    fused = kernels.fusedOperations();
    signal = carried.batch();
    interference = carried.batch();
    filters = carried.batch();
    mse = carried.batch();
    inverseMmse = carried.batch();
    factor = carried.batch();
  }

  /** Sets W = (J + G G^H)^-1 G = J^-1 G E, which is (10), and E to (11) at that receiver. */
  public void update() {
    fused.wienerFilter(signal, interference, filters, mse, inverseMmse, factor);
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
    fused.filterError(filters, signal, interference, mse);
  }
}
