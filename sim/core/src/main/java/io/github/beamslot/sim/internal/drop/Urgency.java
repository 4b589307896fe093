package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.traffic.PacketQueue;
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
  private static final double PRICE_SCALE = 15;

  /** A packet counts in the price by its need, relative to the greatest, to this power. */
  private static final double NEED_EXPONENT = 3;

  /**
   * Assesses a queue.
   *
   * @param aloneBits the user's mean bits per slot over so many slots, if it were alone
   */
  static Urgency of(PacketQueue queue, int slot, int deadlineSlots, IntToDoubleFunction aloneBits) {
    double needed = 0;
    double price = 0;
    double bitsUpTo = queue.bits();
    // From the tail, so that a long backlog of late packets costs no time.
    for (int position = queue.size() - 1; position >= 0; position--) {
      int slack = deadlineSlots - (slot - queue.arrivalSlot(position));
      if (slack <= 0) {
        break;
      }
      double bits = Math.max(bitsUpTo, queue.bitsLeft(position));
      double need = bits / slack;
      double strain = need / aloneBits.applyAsDouble(slack);
      if (strain < 1) {
        // A shortfall is harder to make up near the user's limit, and near the deadline.
        double own =
            PRICE_SCALE
                / bits
                * Math.sqrt(strain)
                * StrictMath.cbrt((double) deadlineSlots / slack);
        double greatest = Math.max(needed, need);
        price =
            price * StrictMath.pow(needed / greatest, NEED_EXPONENT)
                + own * StrictMath.pow(need / greatest, NEED_EXPONENT);
        needed = greatest;
      }
      bitsUpTo -= queue.bitsLeft(position);
    }
    return new Urgency(needed, price);
  }
}
