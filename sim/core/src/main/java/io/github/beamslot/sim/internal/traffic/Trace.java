package io.github.beamslot.sim.internal.traffic;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.FileCache;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.hipparchus.util.MathArrays;

/** The packets of a user's file, by user and slot. Every drop replays them. */
public final class Trace {
  private static final FileCache<Trace> CACHE = new FileCache<>();

  private final Path file;
  private final NavigableMap<Integer, Packets> byUser = new TreeMap<>();

  private Trace(Path file) {
    this.file = file;
    TraceReader.read(
        file,
        (line, slot, user, bits) ->
            byUser.computeIfAbsent(user, u -> new Packets(line)).add(slot, bits));
    byUser.values().forEach(Packets::sort);
  }

  /** Reads a file, or returns what was read before if it has not changed. */
  public static Trace of(Path file) {
    return CACHE.get(file, "", () -> new Trace(file));
  }

  /** Refuses a trace that names a user whom the network does not have. */
  public void requireUsersBelow(int users) {
    Map.Entry<Integer, Packets> stranger = byUser.ceilingEntry(users);
    if (stranger != null) {
      throw new BadInputException(
          file
              + ", line "
              + stranger.getValue().firstLine
              + ": user is "
              + stranger.getKey()
              + "; the network's users are 0 to "
              + (users - 1)
              + " (a trace counts from 0)");
    }
  }

  /** Returns the packets that arrive in or after a slot. */
  public long packetsFrom(int slot) {
    return byUser.values().stream().mapToLong(own -> own.size - own.countBefore(slot)).sum();
  }

  TrafficModel.Source source(int user, int slots) {
    return new Replay(byUser.getOrDefault(user, new Packets(0)), slots);
  }

  private static final class Packets {
    final long firstLine;
    double[] slots = new double[4];
    double[] bits = new double[4];
    int size;

    Packets(long firstLine) {
      this.firstLine = firstLine;
    }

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

    int countBefore(int slot) {
      return -Arrays.binarySearch(slots, 0, size, slot - 0.5) - 1;
    }

    private void resize(int length) {
      slots = Arrays.copyOf(slots, length);
      bits = Arrays.copyOf(bits, length);
    }
  }

  private static final class Replay implements TrafficModel.Source {
    private final Packets packets;
    private final int slots;
    private final int count;
    private int next;

    Replay(Packets packets, int slots) {
      this.packets = packets;
      this.slots = slots;
      count = packets.countBefore(slots);
    }

    @Override
    public void arrive(int slot, DoubleConsumer packetBits) {
      while (next < count && packets.slots[next] <= slot) {
        packetBits.accept(packets.bits[next++]);
      }
    }

    @Override
    public double arrivalsPerSlot() {
      return (double) count / slots;
    }

    @Override
    public double meanPacketBits() {
      return Arrays.stream(packets.bits, 0, count).average().orElse(0);
    }
  }
}
