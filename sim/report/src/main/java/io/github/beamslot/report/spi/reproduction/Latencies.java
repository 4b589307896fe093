package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.DropResult;
import java.util.Arrays;

/** One case's latencies, in the groups of drops that its {@link Sample} has. */
final class Latencies {
  private final long[] packets = new long[Sample.MOST_GROUPS];

  /** On the axes group, latency in slots. */
  private final long[][] counts = new long[Sample.MOST_GROUPS][1];

  private int drops;
  private int longest;

  /** Takes the next drop. */
  void add(DropResult result) {
    int group = drops++ % Sample.MOST_GROUPS;
    long[] added = result.latencyCounts();
    longest = Math.max(longest, added.length - 1);
    counts[group] = Arrays.copyOf(counts[group], longest + 1);
    for (int slots = 1; slots < added.length; slots++) {
      counts[group][slots] += added[slots];
    }
    packets[group] += result.users().stream().mapToLong(DropResult.User::packets).sum();
  }

  double shareWithin(int[] groups, int slots) {
    double delivered = 0;
    double all = 0;
    for (int group : groups) {
      delivered += (double) Arrays.stream(counts[group]).limit(slots + 1L).sum();
      all += (double) packets[group];
    }
    return delivered / all;
  }

  /**
   * Returns a percentile of latency in slots, interpolated within its slot: whole slots are too
   * coarse for a gain of 27% on a median of two or three.
   */
  double latencySlots(int[] groups, double fraction) {
    double before = shareWithin(groups, 0);
    for (int slots = 1; slots <= longest; slots++) {
      double share = shareWithin(groups, slots);
      if (share >= fraction) {
        return slots - 1 + (fraction - before) / (share - before);
      }
      before = share;
    }
    return Double.isNaN(before) ? Double.NaN : Double.POSITIVE_INFINITY;
  }
}
