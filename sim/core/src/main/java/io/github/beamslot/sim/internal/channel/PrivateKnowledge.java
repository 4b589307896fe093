package io.github.beamslot.sim.internal.channel;

import io.github.beamslot.engine.Problem;

/**
 * One case's copy of shared knowledge, for a user's own code. Whatever that writes there reaches
 * neither the true channels nor another case, and it finds nothing there that another case needed.
 */
public final class PrivateKnowledge implements ChannelKnowledge {
  private final ChannelKnowledge shared;
  private final ChannelTensor tensor;

  /** Starts with zeros. */
  public PrivateKnowledge(ChannelKnowledge shared) {
    this.shared = shared;
    tensor = shared.tensor().blank();
  }

  @Override
  public void need(int slot, int[] users) {
    int[] stale = tensor.stale(slot, users);
    shared.need(slot, stale);
    for (int user : stale) {
      tensor.copy(shared.tensor(), slot, user);
    }
    tensor.keepOnly(slot);
  }

  @Override
  public ChannelTensor tensor() {
    return tensor;
  }

  @Override
  public Problem applyTo(Problem truth) {
    return tensor.inPlaceOf(shared.applyTo(truth)).build();
  }

  @Override
  public Problem.Builder inSlot(Problem known, int slot) {
    return shared.inSlot(known, slot);
  }

  @Override
  public boolean isExact() {
    return shared.isExact();
  }
}
