package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.engine.Problem;

/** The present channels with a Gaussian error. Every rho meets the same draws of it. */
record EstimatedChannels(SlotChannels channels, double rho, ChannelTensor tensor)
    implements ChannelKnowledge {
  @Override
  public void need(int slot, int[] users) {
    int[] stale = tensor.stale(slot, users);
    channels.truth().need(slot, stale);
    for (int user : stale) {
      tensor.estimate(
          channels.truth().tensor(),
          slot,
          user,
          rho,
          channels.channel(),
          channels.random("estimation", slot, user));
    }
  }

  @Override
  public Problem applyTo(Problem truth) {

    return tensor.inPlaceOf(truth).estimated(rho, channels.meanGains()).build();
  }

  @Override
  public boolean isExact() {
    return false;
  }
}
