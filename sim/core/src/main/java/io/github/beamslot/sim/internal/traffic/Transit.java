package io.github.beamslot.sim.internal.traffic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The packets of one user that are in parcels, wholly or in part. It stands at a queue's exit, and
 * lets a packet pass once all its parcels are settled: delivered if all of them were.
 */
public final class Transit implements PacketQueue.Exit {
  /** A packet that is in at least one parcel. Its size is known once it has left the queue. */
  static final class Packet {
    private int arrivalSlot;
    private double bits;
    private int openParcels;
    private boolean isLost;
  }

  private final PacketQueue.Exit exit;
  private final Set<Packet> inFlight = new LinkedHashSet<>();

  /** How many packets of each arrival slot have left the queue and are not delivered. */
  private final NavigableMap<Integer, Integer> missing = new TreeMap<>();

  /** The queue's first packet, if part of it has been in a parcel. */
  private @Nullable Packet head;

  private @Nullable List<Packet> loading;

  /** Starts with nothing in flight. */
  public Transit(PacketQueue.Exit exit) {
    this.exit = exit;
  }

  /** Takes up to so many bits from the queue at whose exit this stands. */
  public Parcel load(PacketQueue queue, int slot, double mostBits) {
    List<Packet> packets = new ArrayList<>();
    loading = packets;
    double bits = queue.serve(slot, mostBits);
    loading = null;
    if (queue.size() > 0 && queue.bitsLeft(0) < queue.bits(0)) {
      head = head == null ? new Packet() : head;
      packets.add(head);
    }
    packets.forEach(packet -> packet.openParcels++);
    return new Parcel(bits, packets);
  }

  /** Delivers a parcel in a slot, or gives it up. */
  public void settle(Parcel parcel, int slot, boolean delivered) {
    for (Packet packet : parcel.packets) {
      packet.isLost |= !delivered;
      if (--packet.openParcels == 0 && inFlight.remove(packet)) {
        exit.left(
            packet.arrivalSlot, packet.bits, packet.isLost ? 0 : slot - packet.arrivalSlot + 1);
        missing.computeIfPresent(
            packet.arrivalSlot, (key, count) -> packet.isLost ? count : count - 1);
      }
    }
  }

  @Override
  public void left(int arrivalSlot, double bits, int latencySlots) {
    if (loading == null) {
      exit.left(arrivalSlot, bits, latencySlots);
    } else {
      Packet packet = head == null ? new Packet() : head;
      packet.arrivalSlot = arrivalSlot;
      packet.bits = bits;
      loading.add(packet);
      inFlight.add(packet);
      missing.merge(arrivalSlot, 1, Integer::sum);
    }
    head = null;
  }

  /** Returns a slot's packets that are in flight or lost, and forgets those of earlier slots. */
  public int missingOf(int arrivalSlot) {
    if (missing.isEmpty()) {
      return 0;
    }
    missing.headMap(arrivalSlot).clear();
    return missing.getOrDefault(arrivalSlot, 0);
  }

  /** Gives up all that is in flight. */
  public void finish() {
    inFlight.forEach(packet -> exit.left(packet.arrivalSlot, packet.bits, 0));
    inFlight.clear();
  }
}
