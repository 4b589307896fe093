package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.channel.spi.KeptChannels;
import io.github.beamslot.engine.Problem;
import org.apache.commons.rng.UniformRandomProvider;

/** The channels of an earlier slot, with the error, if any, of that slot's estimate. */
final class AgedChannels implements ChannelKnowledge {
  private final SlotChannels channels;
  private final KeptChannels kept;
  private final KnowledgeSettings settings;
  private final ChannelTensor tensor;
  private final double[] gains;

  AgedChannels(SlotChannels channels, KeptChannels kept, KnowledgeSettings settings) {
    this.channels = channels;
    this.kept = kept;
    this.settings = settings;
    tensor = channels.truth().tensor().blank();
    gains = channels.meanGains();
  }

  @Override
  public void need(int slot, int[] users) {
    int measured = settings.measuredSlot(slot);
    int[] stale = tensor.stale(measured, users);
    tensor.generate(kept, measured, stale);
    if (settings.rho() < 1) {
      for (int user : stale) {
        UniformRandomProvider random = channels.random("estimation", measured, user);
        tensor.estimate(tensor, measured, user, settings.rho(), channels.channel(), random);
      }
    }
  }

  @Override
  public ChannelTensor tensor() {
    return tensor;
  }

  @Override
  public Problem applyTo(Problem truth) {
    return tensor.inPlaceOf(truth).build();
  }

  @Override
  public Problem.Builder inSlot(Problem known, int slot) {
    return known.toBuilder().estimated(settings.reliability(slot), gains);
  }

  @Override
  public boolean isExact() {
    return false;
  }
}
