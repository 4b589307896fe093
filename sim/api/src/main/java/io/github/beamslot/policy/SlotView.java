package io.github.beamslot.policy;

import io.github.beamslot.engine.Problem;

/**
 * What the stations know in one slot. It holds neither the true channel nor anything still to come,
 * and raises {@link IllegalStateException} once the slot is over. Arrays are by user, and are the
 * caller's to keep. Rates are in bit/s/Hz summed over sub-channels. Only the simulator implements
 * this.
 */
public interface SlotView {
  /** Returns the slot's number, from 0 at the start of the warm-up. */
  int index();

  /**
   * Returns the slot as a solver gets it: the channels as the stations know them, powers, noise,
   * weights, the floors, and the caps that empty the queues. A user without data has the cap 0, and
   * its channels are not generated. Later slots overwrite the array of channels.
   */
  Problem problem();

  /** Returns {@link #problem} as if every user had a full buffer, with all their channels. */
  Problem fullBufferProblem();

  /** Returns the bits that wait to be sent; infinite for a full buffer. */
  double[] queueBits();

  /** Returns the packets that wait for a user; none for a full buffer. */
  PacketList packets(int user);

  /** Returns what came of the slot before; all zeros in slot 0. */
  Outcome previous();

  /** Returns the rate to ask of a solver so that the link carries so many bits in this slot. */
  double rateFor(int user, double bits);

  /** Returns the bits that the link carries in this slot at a solver's rate. */
  double bitsAt(int user, double rate);

  /** Returns the rate beyond which the link carries no more; it may be infinite. */
  double mostRate(int user);

  /** Returns the share of the symbols that the floors and caps leave for charged pilots. */
  double pilotShare();

  /** Returns whether the slot carries data to users. If not, its transmission is ignored. */
  boolean isDownlink();

  /** Returns the bits of the blocks that have failed so far, and will be sent again. */
  double[] inFlightBits();

  /** Returns those of the bits in flight that are due to be sent again in this slot. */
  double[] retransmissionBits();
}
