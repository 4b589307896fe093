package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.MinimumRate;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import io.github.beamslot.sim.internal.traffic.PacketQueue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One user's data in one case: its arrivals, its queue, its floor, and how it has fared. */
final class Flow {
  private final int user;
  private final TrafficModel.@Nullable Source source;
  private final Ledger ledger;
  private final PacketQueue queue;
  private final int slots;
  private final int deadlineSlots;
  private final boolean discardsLate;
  private final double floorBits;
  private long packets;
  private long late;
  private double servedBits;

  /** Starts a flow, which is a full buffer if it has no source. */
  Flow(int user, UserClass userClass, Optional<TrafficModel.Source> source, Ledger ledger) {
    this.user = user;
    this.source = source.orElse(null);
    this.ledger = ledger;
    Settings settings = userClass.settings();
    slots = settings.whole("slots");
    deadlineSlots = userClass.deadlineSlots();
    discardsLate = settings.flag("qos.discard_late");
    floorBits = floorBits(settings);
    queue = new PacketQueue(this::judge);
  }

  /** Takes in a slot's packets, after discarding any that can no longer be on time. */
  void arrive(int slot) {
    if (discardsLate) {
      queue.discardThrough(slot - deadlineSlots);
    }
    if (source != null) {
      source.arrive(slot, bits -> queue.add(slot, bits));
    }
  }

  /** Returns the bits that a rate sends in a slot. */
  double serve(int slot, double rateBits) {
    double sent = source == null ? rateBits : queue.serve(slot, rateBits);
    servedBits += sent;
    return sent;
  }

  /** Judges what is still queued when the drop ends. */
  void finish() {
    queue.discardThrough(slots);
  }

  double queueBits() {
    return source == null ? Double.POSITIVE_INFINITY : queue.bits();
  }

  PacketQueue queue() {
    return queue;
  }

  int deadlineSlots() {
    return deadlineSlots;
  }

  double arrivalsPerSlot() {
    return source == null ? 0 : source.arrivalsPerSlot();
  }

  double meanPacketBits() {
    return source == null ? 0 : source.meanPacketBits();
  }

  /** Returns the least rate in bits per slot, before it is lowered to the queue. */
  double floorBits() {
    return floorBits;
  }

  long packets() {
    return packets;
  }

  long late() {
    return late;
  }

  double servedBits() {
    return servedBits;
  }

  private double floorBits(Settings settings) {
    if (settings.has("qos.min_rate_mbps")) {
      return settings.number("qos.min_rate_mbps") * 1e3 * settings.number("network.slot_ms");
    }
    if (arrivalsPerSlot() == 0) {
      return 0;
    }
    MinimumRate form =
        settings.text("qos.rate_formula").equals("exact") ? MinimumRate.EXACT : MinimumRate.PRINTED;
    return form.bitsPerSlot(
        arrivalsPerSlot(), meanPacketBits(), deadlineSlots, settings.number("qos.outage"));
  }

  private void judge(int arrivalSlot, double bits, int latencySlots) {
    boolean counted = arrivalSlot + deadlineSlots <= slots;
    boolean missed = counted && (latencySlots == 0 || latencySlots > deadlineSlots);
    packets += counted ? 1 : 0;
    late += missed ? 1 : 0;
    ledger.add(new DropResult.Packet(user, arrivalSlot, bits, latencySlots, counted, missed));
  }
}
