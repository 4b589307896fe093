package io.github.beamslot.sim.internal.link;

/** The users' queues, as a link takes bits from them in one slot. */
public interface Delivery {
  /** Takes so many bits from a user's queue, or all that it has, and delivers them in this slot. */
  void deliver(int user, double rateBits);
}
