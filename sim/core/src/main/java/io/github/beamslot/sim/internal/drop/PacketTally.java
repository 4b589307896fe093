package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.scenario.LoopSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The fate of a case's packets: counts, a histogram of latencies and, on request, each packet. */
final class PacketTally {
  private final LoopSettings loop;
  private final int[] deadlineSlots;
  private final long[] counted;
  private final long[] late;
  private final double[] bitsPerSlotSums;
  private final List<DropResult.Packet> packets = new ArrayList<>();
  private long[] latencyCounts = new long[32];
  private int longestLatency;
  private long undelivered;

  /** Takes each user's deadline. */
  PacketTally(LoopSettings loop, int[] deadlineSlots) {
    this.loop = loop;
    this.deadlineSlots = deadlineSlots;
    counted = new long[deadlineSlots.length];
    late = new long[deadlineSlots.length];
    bitsPerSlotSums = new double[deadlineSlots.length];
  }

  void add(int user, int arrivalSlot, double bits, int latencySlots) {
    boolean counts =
        arrivalSlot >= loop.warmupSlots() && arrivalSlot + deadlineSlots[user] <= loop.totalSlots();
    boolean missed = counts && (latencySlots == 0 || latencySlots > deadlineSlots[user]);
    if (loop.recordsPackets()) {
      packets.add(new DropResult.Packet(user, arrivalSlot, bits, latencySlots, counts, missed));
    }
    if (!counts) {
      return;
    }
    counted[user]++;
    late[user] += missed ? 1 : 0;
    if (latencySlots == 0) {
      undelivered++;
      return;
    }
    if (latencySlots >= latencyCounts.length) {
      latencyCounts = Arrays.copyOf(latencyCounts, 2 * latencySlots);
    }
    bitsPerSlotSums[user] += bits / latencySlots;
    latencyCounts[latencySlots]++;
    longestLatency = Math.max(longestLatency, latencySlots);
  }

  long counted(int user) {
    return counted[user];
  }

  long late(int user) {
    return late[user];
  }

  /** Returns each user's mean of size over latency, which is 0 for an undelivered packet. */
  double[] perceivedMbps() {
    return IntStream.range(0, counted.length)
        .mapToDouble(user -> bitsPerSlotSums[user] / (double) counted[user] / (loop.slotMs() * 1e3))
        .toArray();
  }

  long[] latencyCounts() {
    return Arrays.copyOf(latencyCounts, longestLatency + 1);
  }

  long undelivered() {
    return undelivered;
  }

  /** Returns the packets by arrival, and so in the same order for every solver. */
  List<DropResult.Packet> packets() {
    packets.sort(
        Comparator.comparingInt(DropResult.Packet::arrivalSlot)
            .thenComparingInt(DropResult.Packet::user));
    return packets;
  }
}
