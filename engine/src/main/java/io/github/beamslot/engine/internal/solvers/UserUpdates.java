package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Carried;
import io.github.beamslot.engine.internal.equations.OperatingPoint;
import io.github.beamslot.engine.internal.equations.Receivers;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Weights;
import io.github.beamslot.kernels.Batch;
import java.util.List;

/** The users' lines of Algorithm 2, for any number of users at once. Prices are by seat. */
final class UserUpdates {
  private final Receivers receivers;
  private final OperatingPoint point;
  private final Weights weights;
  private double[] rates = {};
  private double[] psi = {};
  private double[] steps = {};
  private double[] seatRates = {};
  private double[] seatPsi = {};

  UserUpdates(Carried carried, Receivers receivers) {
    this.receivers = receivers;
    point = new OperatingPoint(carried);
    weights = new Weights(carried.kernels, carried.batch());
  }

  /** Line 1, given the MMSE receivers for the first precoders. */
  void initialise(List<Prices> prices, int subchannels) {
    int members = makeRoom(prices.size(), subchannels);
    for (int seat = 0; seat < prices.size(); seat++) {
      prices.get(seat).initial(seatPsi);
      Scalars.scatter(seatPsi, members, psi, seat, prices.size());
    }
    point.moveTo(receivers.mse);
    weights.set(psi, subchannels, point.inverse);
  }

  /** Lines 8 to 12 and 17, given the MSE of line 7. Returns the weights theta. */
  Batch update(List<Prices> prices, int subchannels, double weightStep, double[] stepScales) {
    int seats = prices.size();
    int members = makeRoom(seats, subchannels);
    point.bound(receivers.mse, subchannels, rates); // line 8: (21)
    for (int seat = 0; seat < seats; seat++) {
      Scalars.gather(rates, seat, seats, seatRates, members);
      prices.get(seat).update(seatRates, stepScales[seat], seatPsi); // lines 9 to 11
      for (int member = 0; member < members; member++) {
        psi[member * seats + seat] = seatPsi[member];
        steps[member * seats + seat] = weightStep * stepScales[seat];
      }
    }
    weights.approach(psi, subchannels, point.inverse, steps); // line 12: (19)
    point.moveTo(receivers.mse); // line 17
    return weights.theta;
  }

  /** Returns the users of each seat. */
  private int makeRoom(int seats, int subchannels) {
    int users = receivers.mse.count() / subchannels;
    rates = Scalars.withRoom(rates, users);
    psi = Scalars.withRoom(psi, users);
    steps = Scalars.withRoom(steps, users);
    seatRates = Scalars.withRoom(seatRates, users / seats);
    seatPsi = Scalars.withRoom(seatPsi, users / seats);
    return users / seats;
  }
}
