package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Solution;

/** The solution that a slot uses, and the signalling of every solve that went into finding it. */
record Decision(Solution solution, long pilots, long backhaulValues) {
  static Decision of(Solution only) {
    return new Decision(only, only.pilots(), only.backhaulValues());
  }

  /** Returns one user's power in the precoders of so many users. */
  static double powerWatts(double[] precoders, int user, int users) {
    int length = precoders.length / users;
    double watts = 0;
    for (int i = user * length; i < (user + 1) * length; i++) {
      watts += precoders[i] * precoders[i];
    }
    return watts;
  }
}
