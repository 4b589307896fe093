package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.FusedOperations;

/** The MSE matrices E^(k) around which rates are linearised, and the bound (14) that this gives. */
public final class OperatingPoint {
  /** The inverse of E^(k), per user and sub-channel. */
  public final Batch inverse;

  private final Kernels kernels;
  private final FusedOperations fused;
  private final Batch factor;
  private double[] logDeterminants = {};
  private double[] traces = {};

  /** Whether the determinants have been fetched. That waits for a device, so it is put off. */
  private boolean fetched;

  /** Makes empty batches. */
  public OperatingPoint(Carried carried) {
    kernels = carried.kernels;
    fused = kernels.fusedOperations();
    inverse = carried.batch();
    factor = carried.batch();
  }

  /** Sets E^(k). */
  public void moveTo(Batch mse) {
    fused.invert(mse, factor, inverse);
    fetched = false;
  }

  /** Returns a user's -log2 det E^(k), in bit/s/Hz. */
  public double rate(int user, int subchannels) {
    if (!fetched) {
      logDeterminants = Scalars.withRoom(logDeterminants, factor.count());
      kernels.logDeterminant(factor, logDeterminants);
      fetched = true;
    }
    return -Scalars.sum(logDeterminants, user, subchannels) / Scalars.LN2;
  }

  /** Returns the part of a user's bound that does not depend on E, in bit/s/Hz. */
  public double intercept(int user, int subchannels) {
    return rate(user, subchannels) + subchannels * inverse.rows() / Scalars.LN2;
  }

  /** Gives each user's bound (14) at E, which is the rate estimate (21), in bit/s/Hz. */
  public void bound(Batch mse, int subchannels, double[] out) {
    traces = Scalars.withRoom(traces, mse.count());
    logDeterminants = Scalars.withRoom(logDeterminants, mse.count());
    fused.logDeterminantAndDot(factor, inverse, mse, logDeterminants, traces);
    fetched = true;
    for (int user = 0; user * subchannels < mse.count(); user++) {
      out[user] =
          intercept(user, subchannels) - Scalars.sum(traces, user, subchannels) / Scalars.LN2;
    }
  }
}
