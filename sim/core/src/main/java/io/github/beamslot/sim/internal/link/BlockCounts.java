package io.github.beamslot.sim.internal.link;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The transmissions of transport blocks in one drop, after the warm-up. */
final class BlockCounts {
  private final int warmupSlots;
  private final long[] byMcs;
  private long failed;
  private long retransmissions;
  private long lost;

  BlockCounts(int warmupSlots, int schemes) {
    this.warmupSlots = warmupSlots;
    byMcs = new long[schemes];
  }

  /** Counts a block's latest transmission. */
  void add(int slot, Harq.Block block, boolean decoded, boolean isLast) {
    if (slot < warmupSlots) {
      return;
    }
    if (block.transmissions == 1) {
      byMcs[block.format().mcs().index()]++;
      failed += decoded ? 0 : 1;
    } else {
      retransmissions++;
    }
    lost += isLast && !decoded ? 1 : 0;
  }

  Map<String, Double> metrics() {
    Map<String, Double> metrics = new TreeMap<>();
    metrics.put("blocks", (double) Arrays.stream(byMcs).sum());
    metrics.put("failed_blocks", (double) failed);
    metrics.put("retransmissions", (double) retransmissions);
    metrics.put("lost_blocks", (double) lost);
    for (int mcs = 0; mcs < byMcs.length; mcs++) {
      if (byMcs[mcs] > 0) {
        metrics.put("blocks_at_mcs_" + mcs, (double) byMcs[mcs]);
      }
    }
    return metrics;
  }
}
