package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Batch;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Algorithm 2, batched over all users and stations. Kaleva and JSFRA are it with other prices. */
final class Decentralized implements Algorithm {
  private final Downlink downlink;
  private final Schedule schedule;
  private final Function<Demands, Prices> pricing;
  private final UserUpdates users;
  private @Nullable Prices prices;

  Decentralized(Downlink downlink, Schedule schedule, Function<Demands, Prices> pricing) {
    this.downlink = downlink;
    this.schedule = schedule;
    this.pricing = pricing;
    users = new UserUpdates(downlink.kernels, downlink.receivers);
  }

  @Override
  public void begin(Slot slot, Demands demands) {
    prices = pricing.apply(demands);
    users.initialise(prices, downlink.cells.subchannels()); // line 1
  }

  @Override
  public int iterate(int number) {
    Prices current = Objects.requireNonNull(prices);
    for (int k = 0; k < schedule.innerIterations(); k++) { // lines 5, 6, 18 and 19
      if (k > 0) {
        downlink.receivers.measureMse(); // line 7: (11), which line 4 has just given if k is 0
      }
      Batch theta = users.update(current, schedule.weightStep(), schedule.stepScale(number));
      downlink.precoders.update(downlink.receivers.filters, theta); // lines 13 to 15: (20)
      downlink.transmit(); // line 16
    }
    downlink.receivers.update(); // line 4 of the next iteration: (10)
    return schedule.innerIterations();
  }
}
