package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Carried;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.PowerControl;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Weights;
import java.util.List;

/** Weighted MMSE for full buffers: (20) with theta = beta E^-1 / ln 2, then (10). */
final class Wmmse implements Algorithm {
  private final Downlink downlink;
  private final Weights weights;
  private final Carried.Values beta;
  private final PowerControl singleAntennas;

  Wmmse(Downlink downlink) {
    this.downlink = downlink;
    weights = new Weights(downlink.kernels, downlink.kernels.batch());
    beta = downlink.carried.values();
    singleAntennas = new PowerControl(downlink);
  }

  @Override
  public void begin(List<Ascent> ascents) {
    double[] all = beta.resize(downlink.cells.users());
    for (int seat = 0; seat < ascents.size(); seat++) {
      double[] own = ascents.get(seat).demands.weights;
      Scalars.scatter(own, own.length, all, seat, ascents.size());
    }
    if (singleAntennas.suits()) {
      singleAntennas.begin(all);
    }
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    if (singleAntennas.suits()) {
      singleAntennas.iterate();
      return;
    }
    weights.set(beta.array(), downlink.cells.subchannels(), downlink.receivers.inverseMmse);
    downlink.precoders.update(downlink.receivers.filters, weights.theta);
    downlink.transmit();
    downlink.receivers.update();
  }

  @Override
  public boolean isSelfContained() {
    return singleAntennas.suits();
  }

  @Override
  public void rates(double[] out) {
    singleAntennas.rates(out);
  }

  @Override
  public void finish(List<Ascent> ascents) {
    if (singleAntennas.suits()) {
      singleAntennas.finish();
    }
  }
}
