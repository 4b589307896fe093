package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.DropResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The fate of a case's packets: a histogram of latencies and, on request, each packet. */
final class Ledger {
  private final boolean keepsPackets;
  private final List<DropResult.Packet> packets = new ArrayList<>();
  private long[] latencyCounts = new long[32];
  private int longestLatency;
  private long undelivered;

  Ledger(boolean keepsPackets) {
    this.keepsPackets = keepsPackets;
  }

  void add(DropResult.Packet packet) {
    if (keepsPackets) {
      packets.add(packet);
    }
    if (!packet.counted()) {
      return;
    }
    int latency = packet.latencySlots();
    if (latency == 0) {
      undelivered++;
      return;
    }
    if (latency >= latencyCounts.length) {
      latencyCounts = Arrays.copyOf(latencyCounts, 2 * latency);
    }
    latencyCounts[latency]++;
    longestLatency = Math.max(longestLatency, latency);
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
