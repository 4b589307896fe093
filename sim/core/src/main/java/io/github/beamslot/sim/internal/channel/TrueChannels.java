package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.engine.Problem;

/** The channels as they are. */
record TrueChannels(KeptChannels channel, ChannelTensor tensor) implements ChannelKnowledge {
  @Override
  public void need(int slot, int[] users) {
    tensor.generate(channel, slot, tensor.stale(slot, users));
  }

  @Override
  public Problem applyTo(Problem truth) {
    return truth;
  }

  @Override
  public boolean isExact() {
    return true;
  }
}
