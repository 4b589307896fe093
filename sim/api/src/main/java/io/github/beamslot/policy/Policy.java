package io.github.beamslot.policy;

/**
 * Decides the slots of one drop of one case. It is made anew for each, and serves one thread, so it
 * may keep any state in its fields.
 */
@FunctionalInterface
public interface Policy extends AutoCloseable {
  /** Decides a slot, after its packets have arrived. It is called for every slot, idle ones too. */
  Transmission decide(SlotView slot);

  /** Releases what the policy opened itself. The context closes the solvers that it gave out. */
  @Override
  default void close() {}
}
