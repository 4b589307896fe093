package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.channel.SlotChannels;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes the cases that have one channel through a drop together, so that they share its work. */
public final class LockStep {
  private final ChannelSource network;
  private final SlotChannels channels;
  private final SolverPool pool;
  private final Map<Object, Scheduler> shared = new HashMap<>();
  private final List<Lane> lanes = new ArrayList<>();

  /** Starts with no cases. */
  public LockStep(ChannelSource network, SlotChannels channels, SolverPool pool) {
    this.network = network;
    this.channels = channels;
    this.pool = pool;
  }

  /** Adds a case. */
  public void add(AlgorithmEntry algorithm, Settings settings) {
    lanes.add(new Lane(algorithm, settings, network, channels, pool, shared));
  }

  /** Runs every slot, and returns the results in the order in which the cases were added. */
  public List<DropResult> run() {
    int slots = lanes.stream().mapToInt(Lane::slots).max().orElse(0);
    for (int slot = 0; slot < slots; slot++) {
      for (Lane lane : lanes) {
        if (slot < lane.slots()) {
          lane.step(slot);
        }
      }
    }
    return lanes.stream().map(Lane::finish).toList();
  }
}
