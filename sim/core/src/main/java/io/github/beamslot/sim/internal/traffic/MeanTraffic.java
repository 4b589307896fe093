package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.util.SplittableRandom;

/** Roughly what one user of a class is offered, for estimates of memory. */
public record MeanTraffic(double arrivalsPerSlot, double packetBits) {
  /** Returns it without running a user's own model. */
  public static MeanTraffic of(UserClass users, int networkUsers) {
    Settings settings = users.settings();
    double bits = settings.number("traffic.packet_bits");
    if (TrafficModels.registered(settings.model("traffic")).isPresent()) {
      return new MeanTraffic(settings.number("traffic.arrivals_per_slot"), bits);
    }
    if (users.trace().isPresent() && !settings.flag("traffic.shift")) {
      Trace trace = Trace.of(settings);
      double packets = (double) trace.packetsFrom(0) - trace.packetsFrom(settings.totalSlots());
      return new MeanTraffic(packets / networkUsers / settings.totalSlots(), bits);
    }
    return Sources.of(users)
        .start(0, new SplittableRandom(0))
        .map(MeanTraffic::of)
        .orElse(new MeanTraffic(0, bits));
  }

  private static MeanTraffic of(TrafficModel.Source source) {
    return new MeanTraffic(source.arrivalsPerSlot(), source.meanPacketBits());
  }
}
