package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.spi.Team;
import io.github.beamslot.support.spi.Memory;
import java.util.function.LongSupplier;

/**
 * What one drop may use of the machine. No result depends on it.
 *
 * @param neededBytes estimates the memory that the drop cannot do without
 */
public record Allowance(Team team, LongSupplier neededBytes) {
  /** Takes the threads that work within the drop. */
  public Allowance(int threads, LongSupplier neededBytes) {
    this(new Team(threads), neededBytes);
  }

  /** Returns the drop's share of the heap, if every other processor works on drops too. */
  public double heapBytes() {
    double share = (double) team.threads() / Runtime.getRuntime().availableProcessors();
    return Math.min(1, share) * Memory.available();
  }

  /** Returns what may be spent on saving time: half of what is left, as queues grow too. */
  long spareBytes() {
    return (long) Math.max(0, (heapBytes() - (double) neededBytes.getAsLong()) / 2);
  }
}
