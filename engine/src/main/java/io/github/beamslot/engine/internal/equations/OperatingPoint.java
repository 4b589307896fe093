package io.github.beamslot.engine.internal.equations;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/** The MSE matrices E^(k) around which rates are linearised, and the bound (14) that this gives. */
public final class OperatingPoint {
  /** The inverse of E^(k), per user and sub-channel. */
  public final Batch inverse;

  private final Kernels kernels;
  private final Batch factor;
  private final Batch inverseFactor;
  private final Carried.Values logDeterminants;
  private double[] traces = {};

  /** Makes empty batches. */
  public OperatingPoint(Carried carried) {
    kernels = carried.kernels;
    inverse = carried.batch();
    logDeterminants = carried.valuesPerMatrix();
    factor = kernels.batch();
    inverseFactor = kernels.batch();
  }

  /** Sets E^(k). */
  public void moveTo(Batch mse) {
    kernels.cholesky(mse, 0, null, factor);
    kernels.logDeterminant(factor, logDeterminants.resize(mse.count()));
    kernels.identity(mse.count(), mse.rows(), inverseFactor);
    kernels.solve(factor, PLAIN, inverseFactor, inverseFactor);
    kernels.multiply(inverseFactor, ADJOINT, inverseFactor, PLAIN, inverse);
  }

  /** Returns a user's -log2 det E^(k), in bit/s/Hz. */
  public double rate(int user, int subchannels) {
    return -Scalars.sum(logDeterminants.array(), user, subchannels) / Scalars.LN2;
  }

  /** Returns the part of a user's bound that does not depend on E, in bit/s/Hz. */
  public double intercept(int user, int subchannels) {
    return rate(user, subchannels) + subchannels * inverse.rows() / Scalars.LN2;
  }

  /** Gives each user's bound (14) at E, which is the rate estimate (21), in bit/s/Hz. */
  public void bound(Batch mse, int subchannels, double[] out) {
    traces = Scalars.withRoom(traces, mse.count());
    kernels.dot(inverse, mse, traces);
    for (int user = 0; user * subchannels < mse.count(); user++) {
      out[user] =
          intercept(user, subchannels) - Scalars.sum(traces, user, subchannels) / Scalars.LN2;
    }
  }
}
