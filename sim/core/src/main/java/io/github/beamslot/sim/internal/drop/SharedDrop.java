package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.internal.channel.Allowance;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.policy.SharedSolves;
import io.github.beamslot.sim.internal.policy.SolverPool;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.traffic.PacketQueue;
import io.github.beamslot.support.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** What the cases of one channel have in common in a drop: its channels, and full-buffer solves. */
public final class SharedDrop implements AutoCloseable {
  final ChannelSource source;
  final SlotChannels channels;
  final SolverPool pool;
  final SharedSolves solves = new SharedSolves();
  final List<Flow> flows = new ArrayList<>();
  private final Allowance allowance;
  private int slot = -1;

  /**
   * Draws the drop. The pool stays the caller's.
   *
   * @param neededBytes estimates the memory of all the drop's cases
   */
  public SharedDrop(Settings settings, int drop, SolverPool pool, LongSupplier neededBytes) {
    source = ChannelSource.of(settings);
    allowance = new Allowance(pool.threads(), neededBytes);
    channels = source.open(settings.seed(), drop, allowance);
    this.pool = pool;
  }

  /** Is told by each case of the slot that it is about to decide or send. */
  void reach(int present) {
    if (present != slot) {
      slot = present;
      solves.clear();
    }
  }

  /** Returns the error, unless the queues have filled the heap: then throws one that says so. */
  public OutOfMemoryError explain(OutOfMemoryError error) {
    long packets = 0;
    for (int i = 0; i < flows.size(); i++) {
      packets += flows.get(i).queue().size();
    }
    if ((double) packets * PacketQueue.MOST_BYTES_PER_PACKET < allowance.heapBytes() / 4) {
      return error;
    }
    // This leaves room for the message.
    for (int i = 0; i < flows.size(); i++) {
      flows.get(i).queue().abandon();
    }
    throw new BadInputException(
        "the backlog filled the memory in slot "
            + slot
            + ": traffic arrives faster than it is served, and "
            + packets
            + " packets are waiting. Lower the load or slots, or set qos.discard_late = true. Each packet takes up to "
            + PacketQueue.MOST_BYTES_PER_PACKET
            + " bytes"
            + Memory.limit(),
        error);
  }

  @Override
  public void close() {
    channels.close();
  }
}
