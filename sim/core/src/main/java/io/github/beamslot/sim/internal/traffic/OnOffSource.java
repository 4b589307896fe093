package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/** Bursts of one packet a slot, of Pareto length, after exponential pauses. A pause comes first. */
final class OnOffSource implements TrafficModel.Source {
  private final double bits;
  private final double leastOnSlots;
  private final double shape;
  private final double meanOffSlots;
  private final RandomGenerator random;
  private double burstStart;
  private double burstEnd;

  OnOffSource(Settings settings, RandomGenerator random) {
    bits = settings.number("traffic.packet_bits");
    leastOnSlots = settings.number("traffic.on_min_slots");
    shape = settings.number("traffic.on_shape");
    meanOffSlots = settings.number("traffic.off_mean_slots");
    this.random = random;
  }

  @Override
  public void arrive(int slot, DoubleConsumer packetBits) {
    if (slot >= burstEnd) {
      burstStart = burstEnd + Math.rint(meanOffSlots * Variates.exponential(random));
      burstEnd =
          burstStart
              + Math.rint(leastOnSlots * StrictMath.exp(Variates.exponential(random) / shape));
    }
    if (slot >= burstStart) {
      packetBits.accept(bits);
    }
  }

  /** The floor must hold during a burst. */
  @Override
  public double arrivalsPerSlot() {
    return 1;
  }

  @Override
  public double meanPacketBits() {
    return bits;
  }
}
