package io.github.beamslot.policy;

/**
 * The packets in a user's queue during one slot. Position 0 is the oldest, and is sent first. Only
 * the simulator implements this.
 */
public interface PacketList {
  /** Returns the number of packets. */
  int size();

  /** Returns a packet's whole size. */
  double bits(int position);

  /** Returns what is still to be sent of a packet. */
  double bitsLeft(int position);

  /** Returns the slots since a packet arrived: 0 in the slot of its arrival. */
  int ageSlots(int position);

  /**
   * Returns the slots, this one included, in which a packet is on time; 0 or less if it is late.
   */
  int slotsLeft(int position);

  /** Returns all in one array: bits, bits left, age and slots left of each packet in turn. */
  default double[] table() {
    double[] table = new double[4 * size()];
    for (int position = 0; position < size(); position++) {
      table[4 * position] = bits(position);
      table[4 * position + 1] = bitsLeft(position);
      table[4 * position + 2] = ageSlots(position);
      table[4 * position + 3] = slotsLeft(position);
    }
    return table;
  }
}
