package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Solution;

/** The solution that a slot uses, and the signalling of every solve that went into finding it. */
record Decision(Solution solution, long pilots, long backhaulValues) {
  static Decision of(Solution only) {
    return new Decision(only, only.pilots(), only.backhaulValues());
  }
}
