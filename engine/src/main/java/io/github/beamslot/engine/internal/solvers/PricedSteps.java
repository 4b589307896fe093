package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.BestResponse;
import io.github.beamslot.engine.internal.equations.Carried;
import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.SeatCopy;
import io.github.beamslot.engine.internal.equations.Weights;
import io.github.beamslot.kernels.Batch;
import java.util.Arrays;
import java.util.List;

/**
 * Every user's {@link BestResponse} at once, for the weighted sum rate. With its receivers held,
 * WMMSE can move a stream's power by about 1 / SINR of itself; this moves it all the way, and can
 * switch a stream on. It can also overshoot, so it needs a guard.
 */
final class PricedSteps implements Algorithm {
  private final Downlink downlink;
  private final BestResponse response;
  private final Carried.Values weights;
  private final Carried.Values multipliers;
  private final Weights mseWeights;
  private final SeatCopy copy;
  private final Batch returned;

  PricedSteps(Downlink downlink) {
    this.downlink = downlink;
    response = new BestResponse(downlink);
    weights = downlink.carried.values();
    multipliers = downlink.carried.values();
    mseWeights = new Weights(downlink.kernels, downlink.kernels.batch());
    copy = new SeatCopy(downlink);
    returned = downlink.kernels.batch();
  }

  @Override
  public void begin(List<Ascent> ascents) {
    double[] all = weights.resize(downlink.cells.users());
    for (int seat = 0; seat < ascents.size(); seat++) {
      double[] own = ascents.get(seat).demands.weights;
      Scalars.scatter(own, own.length, all, seat, ascents.size());
    }
    response.guessMultipliers(all, multipliers.resize(downlink.cells.stations()));
  }

  @Override
  public void propose(List<Ascent> ascents) {
    response.respond(weights.array(), multipliers.array());
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    propose(ascents);
    downlink.transmit();
    downlink.receivers.update();
  }

  /** The greater of the worth of the unspent power and the distance of M from (20). */
  @Override
  public void kktResiduals(List<Ascent> ascents, double[] out) {
    Cells cells = downlink.cells;
    double[] powers = downlink.precoders.measurePowers();
    Arrays.fill(out, 0);
    for (int station = 0; station < cells.stations(); station++) {
      Ascent ascent = ascents.get(station % cells.seats());
      double objective = ascent.demands.objective(ascent.rates);
      double spare = cells.powerWatts(station) - Scalars.sum(powers, station, cells.subchannels());
      out[station % cells.seats()] +=
          objective > 0 ? multipliers.array()[station] * Math.abs(spare) / objective : 0;
    }
    copy.all(downlink.precoders.beams, returned);
    mseWeights.set(weights.array(), cells.subchannels(), downlink.receivers.inverseMmse);
    downlink.precoders.update(downlink.receivers.filters, mseWeights.theta, multipliers.array());
    downlink.precoders.raiseToDistances(returned, out);
  }
}
