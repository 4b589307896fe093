package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * Poisson arrivals. A heavier load replays the same packets closer together, which keeps curves
 * over load smooth.
 */
final class PoissonSource implements TrafficModel.Source {
  private final double arrivalsPerSlot;
  private final double meanPacketBits;
  private final Sizes sizes;
  private final RandomGenerator random;
  private double nextArrivalAtUnitRate;

  PoissonSource(
      double arrivalsPerSlot, double meanPacketBits, Sizes sizes, RandomGenerator random) {
    this.arrivalsPerSlot = arrivalsPerSlot;
    this.meanPacketBits = meanPacketBits;
    this.sizes = sizes;
    this.random = random;
    nextArrivalAtUnitRate = Variates.exponential(random);
  }

  @Override
  public void arrive(int slot, DoubleConsumer packetBits) {
    while (nextArrivalAtUnitRate < arrivalsPerSlot * (slot + 1.0)) {
      packetBits.accept(meanPacketBits * sizes.draw(random));
      nextArrivalAtUnitRate += Variates.exponential(random);
    }
  }

  @Override
  public double arrivalsPerSlot() {
    return arrivalsPerSlot;
  }

  @Override
  public double meanPacketBits() {
    return meanPacketBits;
  }
}
