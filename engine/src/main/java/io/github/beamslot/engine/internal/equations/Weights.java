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

  /** Keeps theta in the given batch. */
  public Weights(Kernels kernels, Batch theta) {
    this.kernels = kernels;
    this.theta = theta;
  }

  /** Sets theta = psi E^-1 / ln 2, psi being per user. */
  public void set(double[] psi, int subchannels, Batch inverseMse) {
    added = Scalars.withRoom(added, inverseMse.count());
    for (int user = 0, users = inverseMse.count() / subchannels; user < users; user++) {
      Scalars.spread(psi[user] / Scalars.LN2, user, subchannels, added);
    }
    kernels.scale(added, inverseMse, theta);
  }

  /** Moves theta toward psi E^-1 / ln 2 by each user's step rho, which is (19). */
  public void approach(double[] psi, int subchannels, Batch inverseMse, double[] steps) {
    kept = Scalars.withRoom(kept, inverseMse.count());
    added = Scalars.withRoom(added, inverseMse.count());
    for (int user = 0, users = inverseMse.count() / subchannels; user < users; user++) {
      Scalars.spread(1 - steps[user], user, subchannels, kept);
      Scalars.spread(steps[user] * psi[user] / Scalars.LN2, user, subchannels, added);
    }
    kernels.combine(kept, theta, added, inverseMse, theta);
  }
}
