package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Weights;
import io.github.beamslot.engine.internal.slot.Slot;

/** Weighted MMSE for full buffers: (20) with theta = beta E^-1 / ln 2, then (10). */
final class Wmmse implements Algorithm {
  private final Downlink downlink;
  private final Weights weights;
  private double[] beta = {};

  Wmmse(Downlink downlink) {
    this.downlink = downlink;
    weights = new Weights(downlink.kernels);
  }

  @Override
  public void begin(Slot slot, Demands demands) {
    beta = demands.weights;
  }

  @Override
  public int iterate(int number) {
    weights.set(beta, downlink.cells.subchannels(), downlink.receivers.inverseMmse);
    downlink.precoders.update(downlink.receivers.filters, weights.theta);
    downlink.transmit();
    downlink.receivers.update();
    return 1;
  }
}
