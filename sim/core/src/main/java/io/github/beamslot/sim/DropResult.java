package io.github.beamslot.sim;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one case gave in one drop. A packet is <em>counted</em> if it arrived at least a deadline
 * before the drop's end. Slots, users and stations count from 0.
 *
 * @param drop the drop's number
 * @param slots the slots simulated
 * @param latencyCounts entry k is the counted packets delivered with a latency of k slots; entry 0
 *     is unused
 * @param undelivered the counted packets that were discarded, or still queued at the end
 * @param users one entry per user
 * @param stations one entry per station
 * @param pilots pilot symbols, summed over slots
 * @param backhaulValues real numbers sent between stations, summed over slots
 * @param symbolsLost the share of each slot's symbols that charged pilots took, summed over slots
 * @param emptiedSlots the slots that charged pilots filled, leaving no data
 * @param packets every packet, if {@code output.packets} is set
 * @param slotRecords every user in every slot, if {@code output.slots} is set
 * @param exchange the messages of section VI-B, if {@code output.exchange} is set
 * @param metrics further numbers of the drop, by name. A result that an earlier release stored may
 *     lack any of them
 * @param userMetrics the like with one value per user, which is NaN where the user has none
 */
@SuppressWarnings("ArrayRecordComponent") // Histograms are long; nothing changes them.
public record DropResult(
    int drop,
    int slots,
    long[] latencyCounts,
    long undelivered,
    List<User> users,
    List<Station> stations,
    long pilots,
    long backhaulValues,
    double symbolsLost,
    long emptiedSlots,
    List<Packet> packets,
    List<Slot> slotRecords,
    List<Exchange> exchange,
    Map<String, Double> metrics,
    Map<String, double[]> userMetrics) {

  /** Sorts the metrics by name, so that equal results are stored as equal bytes. */
  public DropResult {
    metrics = sorted(metrics);
    userMetrics = sorted(userMetrics);
  }

  /** Makes a result without metrics. */
  public DropResult(
      int drop,
      int slots,
      long[] latencyCounts,
      long undelivered,
      List<User> users,
      List<Station> stations,
      long pilots,
      long backhaulValues,
      double symbolsLost,
      long emptiedSlots,
      List<Packet> packets,
      List<Slot> slotRecords,
      List<Exchange> exchange) {
    this(
        drop,
        slots,
        latencyCounts,
        undelivered,
        users,
        stations,
        pilots,
        backhaulValues,
        symbolsLost,
        emptiedSlots,
        packets,
        slotRecords,
        exchange,
        Map.of(),
        Map.of());
  }

  /** Format 1 has no metrics, so they are read as null. */
  private static <V> Map<String, V> sorted(@Nullable Map<String, V> values) {
    return values == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /**
   * One user over the drop.
   *
   * @param station the station that serves it
   * @param userClass its place in {@link Case#classNames}
   * @param xMeters its position; NaN where the channel gives none
   * @param yMeters its position; NaN where the channel gives none
   * @param linkGainDb the mean power gain from its station, per pair of antennas
   * @param weight its weight, beta
   * @param packets its counted packets
   * @param late those of them that missed the deadline, delivered or not
   * @param throughputMbps the bits served to it, on time or not, over the drop's duration
   */
  public record User(
      int station,
      int userClass,
      double xMeters,
      double yMeters,
      double linkGainDb,
      double weight,
      long packets,
      long late,
      double throughputMbps) {}

  /**
   * One station over the drop.
   *
   * @param xMeters its position; NaN where the channel gives none
   * @param yMeters its position; NaN where the channel gives none
   * @param powerWatts the mean over all slots, idle ones too
   */
  public record Station(double xMeters, double yMeters, double powerWatts) {}

  /**
   * One packet.
   *
   * @param user whom it is for
   * @param arrivalSlot the first slot in which it could be served
   * @param bits its size
   * @param latencySlots last slot - arrival slot + 1, or 0 if it was not delivered
   * @param counted whether it is part of the statistics
   * @param late whether it is counted and missed its deadline
   */
  public record Packet(
      int user, int arrivalSlot, double bits, int latencySlots, boolean counted, boolean late) {}

  /**
   * One user in one slot.
   *
   * @param slot the slot
   * @param user the user
   * @param queueBits after the slot's arrivals; infinite for a full buffer
   * @param rateBits what the true channel could carry in the slot, less any charged pilots
   * @param servedBits the lesser of the two
   * @param powerWatts spent on this user
   */
  public record Slot(
      int slot,
      int user,
      double queueBits,
      double rateBits,
      double servedBits,
      double powerWatts) {}

  /**
   * One {@link io.github.beamslot.engine.Message} of the message-passing mode.
   *
   * @param slot the slot in which it was sent
   * @param update the precoder update that it belongs to
   * @param kind forward_pilots, backward_pilots, backward_weights or backhaul
   * @param sender the station or user that sends
   * @param receiver the station that is addressed, or -1 for a pilot that all can hear
   * @param size pilot symbols on each sub-channel, or real values
   */
  public record Exchange(int slot, int update, String kind, int sender, int receiver, int size) {}
}
