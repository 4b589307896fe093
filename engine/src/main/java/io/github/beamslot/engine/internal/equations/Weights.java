package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/** The weights theta that (20) gives to each user's MSE on each sub-channel. */
public final class Weights {
  /** The matrices theta. */
  public final Batch theta;

  private final Kernels kernels;
  private double[] kept = {};
  private double[] added = {};

  /** Makes an empty batch. */
  public Weights(Kernels kernels) {
    this.kernels = kernels;
    theta = kernels.batch();
  }

  /** Sets theta = psi E^-1 / ln 2, psi being per user. */
  public void set(double[] psi, int subchannels, Batch inverseMse) {
    spread(psi, 1, subchannels, inverseMse.count());
    kernels.scale(added, inverseMse, theta);
  }

  /** Moves theta by a step rho toward psi E^-1 / ln 2, which is (19). */
  public void approach(double[] psi, int subchannels, Batch inverseMse, double step) {
    spread(psi, step, subchannels, inverseMse.count());
    kernels.combine(kept, theta, added, inverseMse, theta);
  }

  private void spread(double[] psi, double step, int subchannels, int count) {
    kept = Scalars.withRoom(kept, count);
    added = Scalars.withRoom(added, count);
    for (int user = 0; user * subchannels < count; user++) {
      Scalars.spread(1 - step, user, subchannels, kept);
      Scalars.spread(step * psi[user] / Scalars.LN2, user, subchannels, added);
    }
  }
}
