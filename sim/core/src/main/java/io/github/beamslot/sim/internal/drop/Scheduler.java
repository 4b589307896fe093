package io.github.beamslot.sim.internal.drop;

/** Decides one slot of one case. */
@FunctionalInterface
interface Scheduler {
  /** Returns what each user can be sent, once the slot's packets have arrived. */
  Allocation allocate(int slot);
}
