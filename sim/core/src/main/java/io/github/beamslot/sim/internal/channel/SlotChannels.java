package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.channel.spi.RandomStreams;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A drop's channels in the current slot, shared by all its cases. A user's channel, and each
 * estimate of it, is generated at most once a slot, and only if some case asks.
 */
public final class SlotChannels implements AutoCloseable {
  private final KeptChannels kept;
  private final ChannelDrop channel;
  private final long seed;
  private final int drop;
  private final Runnable release;
  private final ChannelKnowledge truth;
  private final Map<KnowledgeSettings, ChannelKnowledge> knowledge = new HashMap<>();

  SlotChannels(KeptChannels kept, long seed, int drop, Runnable release) {
    this.kept = kept;
    channel = kept.drop();
    this.seed = seed;
    this.drop = drop;
    this.release = release;
    truth = new TrueChannels(kept, new ChannelTensor(kept.links()));
    knowledge.put(KnowledgeSettings.EXACT, truth);
  }

  /** Returns the true channels. */
  public ChannelKnowledge truth() {
    return truth;
  }

  /** Returns what stations know of them. */
  public ChannelKnowledge knowledge(KnowledgeSettings settings) {
    return knowledge.computeIfAbsent(
        settings,
        key ->
            key.ages()
                ? new AgedChannels(this, kept, key)
                : new EstimatedChannels(this, key.rho(), truth.tensor().blank()));
  }

  /** Returns the drop's positions and mean gains. */
  public ChannelDrop channel() {
    return channel;
  }

  /** Returns the mean gains on the axes station, user. */
  double[] meanGains() {
    int users = channel.dimensions().users();
    double[] gains = new double[channel.dimensions().stations() * users];
    Arrays.setAll(gains, link -> channel.gain(link / users, link % users));
    return gains;
  }

  /** Returns the drop's number. */
  public int drop() {
    return drop;
  }

  /** Returns a new stream that the seed, the drop and the arguments fix. */
  public UniformRandomProvider random(String purpose, long... indices) {
    return RandomStreams.of(seed, drop, purpose, indices);
  }

  @Override
  public void close() {
    release.run();
  }
}
