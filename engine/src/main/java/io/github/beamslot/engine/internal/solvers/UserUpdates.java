package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.OperatingPoint;
import io.github.beamslot.engine.internal.equations.Receivers;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.equations.Weights;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/** The users' lines of Algorithm 2, for any number of users at once. */
final class UserUpdates {
  private final Receivers receivers;
  private final OperatingPoint point;
  private final Weights weights;
  private int subchannels;
  private double[] rates = {};
  private double[] psi = {};

  UserUpdates(Kernels kernels, Receivers receivers) {
    this.receivers = receivers;
    point = new OperatingPoint(kernels);
    weights = new Weights(kernels);
  }

  /** Line 1, given the MMSE receivers for the first precoders. */
  void initialise(Prices prices, int subchannelCount) {
    subchannels = subchannelCount;
    rates = Scalars.withRoom(rates, receivers.mse.count() / subchannels);
    psi = Scalars.withRoom(psi, rates.length);
    prices.initial(psi);
    point.moveTo(receivers.mse);
    weights.set(psi, subchannels, point.inverse);
  }

  /** Lines 8 to 12 and 17, given the MSE of line 7. Returns the weights theta. */
  Batch update(Prices prices, double weightStep, double stepScale) {
    point.bound(receivers.mse, subchannels, rates); // line 8: (21)
    prices.update(rates, stepScale, psi); // lines 9 to 11
    weights.approach(psi, subchannels, point.inverse, weightStep * stepScale); // line 12: (19)
    point.moveTo(receivers.mse); // line 17
    return weights.theta;
  }
}
