package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.policy.PacketList;
import java.util.function.IntToDoubleFunction;

/**
 * What the packets now in a queue ask of {@code deadline}.
 *
 * @param neededBits the least constant rate, in bits per slot, that gets every packet that can
 *     still be saved out by its deadline
 * @param latePacketsPerBit the most that is worth paying for a bit up to that rate
 */
record Urgency(double neededBits, double latePacketsPerBit) {
  /**
   * One late packet over its bits would be the fair mean price. The limit is far above that, since
   * a packet that is dropped in the dearest slot wastes what was paid in the others.
   */
  private static final double PRICE_SCALE = 12.5;

  /** A packet counts in the price by its need, relative to the greatest, to this power. */
  private static final double NEED_EXPONENT = 3;

  /**
   * Assesses a queue.
   *
   * @param aloneBits the user's mean bits per slot over so many slots, if it were alone
   */
  static Urgency of(PacketList packets, double queueBits, IntToDoubleFunction aloneBits) {
    double needed = 0;
    double price = 0;
    double bitsUpTo = queueBits;
    // From the tail, so that a long backlog of late packets costs no time.
    for (int position = packets.size() - 1;
        position >= 0 && packets.slotsLeft(position) > 0;
        position--) {
      int slotsLeft = packets.slotsLeft(position);
      double bits = Math.max(bitsUpTo, packets.bitsLeft(position));
      double need = bits / slotsLeft;
      double strain = need / aloneBits.applyAsDouble(slotsLeft);
      if (strain < 1) {
        // A shortfall is harder to make up near the user's limit, and near the deadline.
        double deadlineSlots = slotsLeft + packets.ageSlots(position);
        double own = PRICE_SCALE / bits * Math.sqrt(strain) * deadlineSlots / slotsLeft;
        double greatest = Math.max(needed, need);
        price =
            price * StrictMath.pow(needed / greatest, NEED_EXPONENT)
                + own * StrictMath.pow(need / greatest, NEED_EXPONENT);
        needed = greatest;
      }
      bitsUpTo -= packets.bitsLeft(position);
    }
    return new Urgency(needed, price);
  }
}
