package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.engine.MinimumRate;
import java.util.Optional;

/**
 * What a class of users is promised.
 *
 * @param deadlineSlots the most slots that a packet can take and be on time
 * @param targetOutage the share of packets that may be late
 * @param discardsLate whether a packet is dropped once it cannot be on time
 * @param formula the form of (8)
 * @param fixedFloorBits per slot, in place of (8)
 */
public record QosSettings(
    int deadlineSlots,
    double targetOutage,
    boolean discardsLate,
    MinimumRate formula,
    Optional<Double> fixedFloorBits) {
  /** Reads a class's keys. */
  public static QosSettings of(UserClass users) {
    Settings settings = users.settings();
    return new QosSettings(
        users.deadlineSlots(),
        settings.number("qos.outage"),
        settings.flag("qos.discard_late"),
        settings.text("qos.rate_formula").equals("exact") ? MinimumRate.EXACT : MinimumRate.PRINTED,
        settings.has("qos.min_rate_mbps")
            ? Optional.of(
                settings.number("qos.min_rate_mbps") * 1e3 * settings.number("network.slot_ms"))
            : Optional.empty());
  }

  /** Returns the least rate of a user with such traffic, in bits per slot. */
  public double floorBits(double arrivalsPerSlot, double meanPacketBits) {
    return fixedFloorBits.orElseGet(
        () ->
            arrivalsPerSlot == 0
                ? 0
                : formula.bitsPerSlot(
                    arrivalsPerSlot, meanPacketBits, deadlineSlots, targetOutage));
  }
}
