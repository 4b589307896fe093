package io.github.beamslot.policy;

/**
 * What came of one slot. Arrays are by user, and are the caller's to keep. Only the simulator
 * implements this.
 */
public interface Outcome {
  /** Returns the new bits that the link could have taken, had the queue been long enough. */
  double[] rateBits();

  /** Returns the bits that left the queue. */
  double[] sentBits();

  /** Returns the bits that the user decoded in this slot, whenever they were first sent. */
  double[] deliveredBits();

  /** Returns the bits given up: discarded as late, or in a block that failed for the last time. */
  double[] lostBits();

  /** Returns the power spent on each user, in watts. */
  double[] powerWatts();

  /** Returns the packets whose deadline passed with this slot before they were delivered. */
  int[] latePackets();
}
