package io.github.beamslot.policy;

/** What the stations know of a user for a whole drop. Only the simulator implements this. */
public interface UserProfile {
  /** Returns the station that serves it. */
  int station();

  /** Returns the name of its class, which is {@code default} if the scenario declares none. */
  String className();

  /** Returns the weight, beta, that the scenario gives it. */
  double weight();

  /** Returns whether it always has data, and so has no packets. */
  boolean hasFullBuffer();

  /** Returns the most slots that a packet can take and be on time. */
  int deadlineSlots();

  /** Returns the share of its packets that may be late. */
  double targetOutage();

  /** Returns the packets per slot that (8) assumes; 0 for a full buffer. */
  double arrivalsPerSlot();

  /** Returns the mean size of a packet that (8) assumes; 0 for a full buffer. */
  double meanPacketBits();

  /** Returns its least rate in bits per slot: (8), or {@code qos.min_rate_mbps}. */
  double floorBits();
}
