package io.github.beamslot.sim.internal.link;

import io.github.beamslot.sim.internal.traffic.Parcel;

/** The users' queues, as a link takes bits from them in one slot. */
public interface Delivery {
  /** Returns the bits that wait for a user; infinite for a full buffer. */
  double queueBits(int user);

  /** Takes so many bits from a user's queue, or all that it has, and delivers them in this slot. */
  void deliver(int user, double rateBits);

  /**
   * Takes as many bits as a block holds from a user's queue, to be settled now or later.
   *
   * @param rateBits the most that the link could have taken
   */
  Parcel send(int user, double blockBits, double rateBits);

  /** Delivers a parcel in this slot, or gives it up. */
  void settle(int user, Parcel parcel, boolean delivered);
}
