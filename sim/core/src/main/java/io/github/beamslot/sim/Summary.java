package io.github.beamslot.sim;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A case's statistics over drops.
 *
 * @param drops the drops included
 * @param packets the counted packets
 * @param late those that missed their deadline, delivered or not
 * @param undelivered those that were discarded, or still queued at the end
 * @param outage late over packets, with its interval over drops
 * @param latencyCounts entry k is the packets delivered with a latency of k slots
 * @param slotMs the length of a slot
 * @param throughputMbps the bits served in the whole network, on time or not
 * @param powerWatts the mean per station, idle slots included
 * @param pilotsPerSlot the mean of the pilot symbols, charged or not
 * @param backhaulValuesPerSlot the mean of the real numbers sent between stations
 * @param symbolsLostShare the fraction of all symbols that charged pilots took
 * @param emptiedSlotShare the fraction of slots that charged pilots filled
 * @param classes one entry for each of {@link Case#classNames}
 */
@SuppressWarnings("ArrayRecordComponent") // Histograms are long; nothing changes them.
public record Summary(
    int drops,
    long packets,
    long late,
    long undelivered,
    Interval outage,
    long[] latencyCounts,
    double slotMs,
    double throughputMbps,
    double powerWatts,
    double pilotsPerSlot,
    double backhaulValuesPerSlot,
    double symbolsLostShare,
    double emptiedSlotShare,
    List<ClassSummary> classes) {
  private static final double ROUNDING = 1e-12;

  /**
   * One class of users.
   *
   * @param name the class's name
   * @param packets its counted packets
   * @param outage against its own deadline
   * @param throughputMbps summed over its users
   */
  public record ClassSummary(String name, long packets, Interval outage, double throughputMbps) {}

  /**
   * Returns the least latency within which a fraction of the packets was delivered: infinite if so
   * many never were, and NaN without packets.
   */
  public double latencyMs(double fraction) {
    if (packets == 0) {
      return Double.NaN;
    }
    double wanted = Math.max(1, fraction * packets * (1 - ROUNDING));
    long delivered = 0;
    for (int slots = 1; slots < latencyCounts.length; slots++) {
      delivered += latencyCounts[slots];
      if (delivered >= wanted) {
        return slots * slotMs;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the fraction of packets delivered within a latency; NaN without packets. */
  public double shareWithinMs(double latencyMs) {
    long delivered = 0;
    for (int slots = 1; slots < latencyCounts.length; slots++) {
      if (slots * slotMs * (1 - ROUNDING) <= latencyMs) {
        delivered += latencyCounts[slots];
      }
    }
    return (double) delivered / packets;
  }

  /** Returns a sentence for the user if charged pilots left slots without data. */
  public Optional<String> warning() {
    if (!(emptiedSlotShare > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "pilots filled %.3g%% of the slots, which then carried no data; lower"
                + " solver.iterations or solver.inner_iterations (about 10 updates in all fit)",
            100 * emptiedSlotShare));
  }
}
