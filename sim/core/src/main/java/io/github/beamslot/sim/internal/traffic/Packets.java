package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.sim.TrafficModel;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/** The packets of one user of a trace, and the two ways of replaying them. */
final class Packets {
  private double[] slots = new double[4];
  private double[] bits = new double[4];
  private int size;

  void add(int slot, double packetBits) {
    if (size == slots.length) {
      resize(size + size / 2);
    }
    slots[size] = slot;
    bits[size++] = packetBits;
  }

  /** By slot, and smallest first within one, so that the order of the rows does not matter. */
  void sort() {
    resize(size);
    MathArrays.sortInPlace(slots, bits);
    int start = 0;
    for (int end = 1; end <= size; end++) {
      if (end == size || slots[end] != slots[start]) {
        Arrays.sort(bits, start, end);
        start = end;
      }
    }
  }

  int countFrom(int slot) {
    return size - countBefore(slot);
  }

  /** Replays them as they are, in a drop of so many slots. */
  TrafficModel.Source once(int dropSlots) {
    int count = countBefore(dropSlots);
    return new Replay(count, (double) count / dropSlots, 0, Double.POSITIVE_INFINITY);
  }

  /** Replays them over and over from a random slot, with a mean pause between two rounds. */
  TrafficModel.Source looped(RandomGenerator random) {
    long pauses = Arrays.stream(slots).distinct().count() - 1;
    double span = slots[size - 1] - slots[0];
    double period = pauses == 0 ? slots[0] + 1 : Math.rint(span + span / pauses);
    double offset = Math.floor(period * Variates.uniform(random));
    return new Replay(size, size / period, slots[0] + offset, period);
  }

  private int countBefore(double slot) {
    return -Arrays.binarySearch(slots, 0, size, slot - 0.5) - 1;
  }

  private void resize(int length) {
    slots = Arrays.copyOf(slots, length);
    bits = Arrays.copyOf(bits, length);
  }

  private final class Replay implements TrafficModel.Source {
    private final int count;
    private final double arrivalsPerSlot;
    private final double periodSlots;
    private double startSlot;
    private int next;

    Replay(int count, double arrivalsPerSlot, double startSlot, double periodSlots) {
      this.count = count;
      this.arrivalsPerSlot = arrivalsPerSlot;
      this.startSlot = startSlot;
      this.periodSlots = periodSlots;
      next = countBefore(startSlot);
    }

    @Override
    public void arrive(int slot, DoubleConsumer packetBits) {
      while (count > 0) {
        if (next == count) {
          next = 0;
          startSlot -= periodSlots;
        }
        if (slots[next] - startSlot > slot) {
          return;
        }
        packetBits.accept(bits[next++]);
      }
    }

    @Override
    public double arrivalsPerSlot() {
      return arrivalsPerSlot;
    }

    @Override
    public double meanPacketBits() {
      return Arrays.stream(bits, 0, count).average().orElse(0);
    }
  }
}
