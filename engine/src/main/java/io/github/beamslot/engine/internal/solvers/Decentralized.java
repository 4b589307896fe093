package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.kernels.Batch;
import java.util.List;
import java.util.function.Function;

/** Algorithm 2, batched over all users and stations. Kaleva and JSFRA are it with other prices. */
final class Decentralized implements Algorithm {
  private final Downlink downlink;
  private final Schedule schedule;
  private final Function<Demands, Prices> pricing;
  private final UserUpdates users;
  private final List<Prices> prices;
  private double[] stepScales = {};

  Decentralized(Downlink downlink, Schedule schedule, Function<Demands, Prices> pricing) {
    this.downlink = downlink;
    this.schedule = schedule;
    this.pricing = pricing;
    users = new UserUpdates(downlink.carried, downlink.receivers);
    prices = downlink.carried.objects();
  }

  @Override
  public void begin(List<Ascent> ascents) {
    prices.clear();
    ascents.forEach(ascent -> prices.add(pricing.apply(ascent.demands)));
    users.initialise(prices, downlink.cells.subchannels()); // line 1
  }

  @Override
  public void iterate(List<Ascent> ascents) {
    stepScales = Scalars.withRoom(stepScales, ascents.size());
    for (int seat = 0; seat < ascents.size(); seat++) {
      stepScales[seat] = schedule.stepScale(ascents.get(seat).iterations() + 1);
    }
    for (int k = 0; k < schedule.innerIterations(); k++) { // lines 5, 6, 18 and 19
      if (k > 0) {
        downlink.receivers.measureMse(); // line 7: (11), which line 4 has just given if k is 0
      }
      Batch theta =
          users.update(prices, downlink.cells.subchannels(), schedule.weightStep(), stepScales);
      downlink.precoders.update(downlink.receivers.filters, theta); // lines 13 to 15: (20)
      downlink.transmit(); // line 16
    }
    downlink.receivers.update(); // line 4 of the next iteration: (10)
  }

  @Override
  public int updates(int seat) {
    return schedule.innerIterations();
  }
}
