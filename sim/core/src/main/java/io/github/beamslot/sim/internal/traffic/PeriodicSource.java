package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * One packet a period, on a grid with a random phase. Jitter moves each packet from its place on
 * the grid, so the arrivals never drift.
 */
final class PeriodicSource implements TrafficModel.Source {
  /** Jitter is cut off at so many standard deviations, as in TR 38.838, 5.1.1. */
  private static final double JITTER_LIMIT = 2;

  private record Arrival(double slot, double bits) {}

  private final double periodSlots;
  private final double jitterSlots;
  private final double meanPacketBits;
  private final Sizes sizes;
  private final RandomGenerator random;
  private final double phase;
  private final PriorityQueue<Arrival> drawn =
      new PriorityQueue<>(Comparator.comparingDouble(Arrival::slot));
  private long nextPeriod;

  PeriodicSource(
      double periodSlots,
      double jitterSlots,
      double meanPacketBits,
      Sizes sizes,
      RandomGenerator random) {
    this.periodSlots = periodSlots;
    this.jitterSlots = jitterSlots;
    this.meanPacketBits = meanPacketBits;
    this.sizes = sizes;
    this.random = random;
    phase = Variates.uniform(random);
    // The grid has no beginning: a packet due before the drop may be delayed into it.
    nextPeriod = -(long) Math.ceil(JITTER_LIMIT * jitterSlots / periodSlots);
  }

  @Override
  public void arrive(int slot, DoubleConsumer packetBits) {
    for (; due() < slot + 1.0 + JITTER_LIMIT * jitterSlots; nextPeriod++) {
      double time = due() + jitterSlots * Variates.truncatedNormal(random, JITTER_LIMIT);
      double bits = meanPacketBits * sizes.draw(random);
      if (time >= 0) {
        drawn.add(new Arrival(time, bits));
      }
    }
    while (!drawn.isEmpty() && drawn.element().slot() < slot + 1.0) {
      packetBits.accept(drawn.remove().bits());
    }
  }

  private double due() {
    return (nextPeriod + phase) * periodSlots;
  }

  @Override
  public double arrivalsPerSlot() {
    return 1 / periodSlots;
  }

  @Override
  public double meanPacketBits() {
    return meanPacketBits;
  }
}
