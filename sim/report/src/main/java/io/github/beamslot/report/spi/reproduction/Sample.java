package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Summary;
import java.util.ArrayList;
import java.util.List;

/** One case's packets, drop by drop, so that its statistics can be taken on any list of drops. */
final class Sample {
  /** Entry k of {@code within} is the packets delivered within k slots. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed.
  private record Counts(long packets, long late, long[] within) {
    long within(int slots) {
      return within[Math.min(slots, within.length - 1)];
    }
  }

  final Case source;
  final Summary summary;
  private final List<Counts> counts = new ArrayList<>();

  Sample(Case source, Summary summary) {
    this.source = source;
    this.summary = summary;
  }

  /** Takes the next drop. */
  void add(DropResult result) {
    long[] within = new long[Math.max(1, result.latencyCounts().length)];
    for (int slots = 1; slots < within.length; slots++) {
      within[slots] = within[slots - 1] + result.latencyCounts()[slots];
    }
    counts.add(
        new Counts(
            result.users().stream().mapToLong(DropResult.User::packets).sum(),
            result.users().stream().mapToLong(DropResult.User::late).sum(),
            within));
  }

  double outage(int[] drops) {
    long late = 0;
    for (int drop : drops) {
      late += counts.get(drop).late();
    }
    return late / packets(drops);
  }

  double shareWithin(int[] drops, int slots) {
    long delivered = 0;
    for (int drop : drops) {
      delivered += counts.get(drop).within(slots);
    }
    return delivered / packets(drops);
  }

  /**
   * Returns a percentile of latency in slots, interpolated within its slot: whole slots are too
   * coarse for a gain of 27% on a median of two or three.
   */
  double latencySlots(int[] drops, double fraction) {
    double before = 0;
    for (int slots = 1; slots <= source.slots(); slots++) {
      double share = shareWithin(drops, slots);
      if (share >= fraction) {
        return slots - 1 + (fraction - before) / (share - before);
      }
      before = share;
    }
    return Double.isNaN(before) ? Double.NaN : Double.POSITIVE_INFINITY;
  }

  private double packets(int[] drops) {
    long packets = 0;
    for (int drop : drops) {
      packets += counts.get(drop).packets();
    }
    return (double) packets;
  }
}
