package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.UserProfile;
import io.github.beamslot.sim.TrafficModel;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.scenario.QosSettings;
import io.github.beamslot.sim.internal.traffic.PacketQueue;
import io.github.beamslot.sim.internal.traffic.Parcel;
import io.github.beamslot.sim.internal.traffic.Sources;
import io.github.beamslot.sim.internal.traffic.Transit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first step of a slot, for one user: its arrivals, and the queue that they join. */
final class Flow {
  private final TrafficModel.@Nullable Source source;
  private final QosSettings qos;
  private final UserProfile profile;
  private final PacketQueue queue;
  private final Transit transit;
  private double arrivedBits;
  private double discardedBits;

  private Flow(
      TrafficModel.@Nullable Source source,
      QosSettings qos,
      UserProfile profile,
      PacketQueue.Exit exit) {
    this.source = source;
    this.qos = qos;
    this.profile = profile;
    transit = new Transit(exit);
    queue = new PacketQueue(transit);
  }

  /** Starts the flows of all users with empty queues. */
  static List<Flow> of(Population population, SlotChannels channels, Ledger ledger) {
    List<Sources> sources = population.classes().stream().map(Sources::of).toList();
    List<QosSettings> promises = population.classes().stream().map(QosSettings::of).toList();
    Problem problem = population.problem();
    List<Flow> flows = new ArrayList<>();
    for (int number = 0; number < problem.dimensions().users(); number++) {
      int user = number;
      int own = population.classOf(user);
      QosSettings qos = promises.get(own);
      TrafficModel.Source source =
          sources.get(own).start(user, channels.random("traffic", user)::nextLong).orElse(null);
      double arrivals = source == null ? 0 : source.arrivalsPerSlot();
      double packetBits = source == null ? 0 : source.meanPacketBits();
      UserProfile profile =
          new Profile(
              problem.serving(user),
              population.classes().get(own).name(),
              problem.weight(user),
              source == null,
              qos.deadlineSlots(),
              qos.targetOutage(),
              arrivals,
              packetBits,
              qos.floorBits(arrivals, packetBits));
      flows.add(
          new Flow(
              source,
              qos,
              profile,
              (slot, bits, latency) -> ledger.packetLeft(user, slot, bits, latency)));
    }
    return List.copyOf(flows);
  }

  UserProfile profile() {
    return profile;
  }

  /** Takes in a slot's packets, after discarding any that can no longer be on time. */
  void arrive(int slot) {
    if (qos.discardsLate()) {
      double before = queue.bits();
      queue.discardThrough(slot - qos.deadlineSlots());
      discardedBits = before - queue.bits();
    }
    arrivedBits = 0;
    if (source != null) {
      source.arrive(
          slot,
          bits -> {
            queue.add(slot, bits);
            arrivedBits += bits;
          });
    }
  }

  /** Returns the bits that arrived in the present slot. */
  double arrivedBits() {
    return arrivedBits;
  }

  /** Returns the bits that were discarded as it began. */
  double discardedBits() {
    return discardedBits;
  }

  /** Takes up to so many bits from the queue, whose fate is not yet known. */
  Parcel send(int slot, double bits) {
    return source == null ? Parcel.of(bits) : transit.load(queue, slot, bits);
  }

  void settle(Parcel parcel, int slot, boolean delivered) {
    transit.settle(parcel, slot, delivered);
  }

  /** Returns the bits that a rate sends in a slot. */
  double serve(int slot, double rateBits) {
    return source == null ? rateBits : queue.serve(slot, rateBits);
  }

  /** Returns the undelivered packets for which a slot was the last to be on time. */
  int turningLate(int slot) {
    int arrivalSlot = slot - qos.deadlineSlots() + 1;
    return arrivedBefore(arrivalSlot + 1)
        - arrivedBefore(arrivalSlot)
        + transit.missingOf(arrivalSlot);
  }

  /** Gives up what is still in flight or queued when the drop ends. */
  void finish() {
    transit.finish();
    queue.discardThrough(Integer.MAX_VALUE);
  }

  double queueBits() {
    return source == null ? Double.POSITIVE_INFINITY : queue.bits();
  }

  PacketQueue queue() {
    return queue;
  }

  private int arrivedBefore(int slot) {
    int low = 0;
    int high = queue.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (queue.arrivalSlot(middle) < slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
