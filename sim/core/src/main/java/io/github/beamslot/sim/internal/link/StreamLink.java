package io.github.beamslot.sim.internal.link;

/**
 * A link that works on single streams. Before a slot is sent, each user's streams are rotated so
 * that they are separate on the known channel, and the link says what power each keeps. SINRs are
 * linear, on the axes user, sub-channel, stream.
 */
public interface StreamLink extends Link {
  /**
   * Prepares the slot that {@link #carry} then sends.
   *
   * @param expectedSinrs on the channels as the stations know them
   * @return a factor from 0 to 1 on each stream's power
   */
  double[] allot(int slot, double[] expectedSinrs, double dataShare, Delivery delivery);

  /** Returns a factor on the noise, under which no user gets more than its water-filling rate. */
  double leastLoss();
}
