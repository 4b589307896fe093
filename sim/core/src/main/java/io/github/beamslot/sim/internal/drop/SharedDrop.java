package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.policy.SharedSolves;
import io.github.beamslot.sim.internal.policy.SolverPool;
import io.github.beamslot.sim.internal.scenario.Settings;

/** What the cases of one channel have in common in a drop: its channels, and full-buffer solves. */
public final class SharedDrop implements AutoCloseable {
  final ChannelSource source;
  final SlotChannels channels;
  final SolverPool pool;
  final SharedSolves solves = new SharedSolves();
  private int slot = -1;

  /** Draws the drop. The pool stays the caller's. */
  public SharedDrop(Settings settings, int drop, SolverPool pool) {
    source = ChannelSource.of(settings);
    channels = source.open(settings.seed(), drop);
    this.pool = pool;
  }

  /** Is told by each case of the slot that it is about to decide or send. */
  void reach(int present) {
    if (present != slot) {
      slot = present;
      solves.clear();
    }
  }

  @Override
  public void close() {
    channels.close();
  }
}
