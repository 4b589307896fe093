package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.sim.internal.traffic.PacketQueue;

/**
 * What {@code deadline} makes of one queue in one slot.
 *
 * @param neededBits the least constant rate, in bits per slot, that gets every packet that can
 *     still be saved out by its deadline
 * @param latePacketsPerBit how many fewer packets will be late for each bit that is sent now
 */
record Urgency(double neededBits, double latePacketsPerBit) {
  /** A packet is given up once it needs more than this share of its user's rate alone. */
  private static final double SAVABLE_SHARE = 0.9;

  /** The scale of the logistic law for the logarithm of the rate that a user will get. */
  private static final double RATE_SPREAD = 0.3;

  /** Bounds the length 1 / (1 - utilisation) of a busy period, since channels change meanwhile. */
  private static final double LEAST_SPARE_SHARE = 0.2;

  /** Packets yet to come count double: a varying rate makes more of them late than a steady one. */
  private static final double FUTURE_WEIGHT = 2;

  /**
   * Assesses a queue that is not empty.
   *
   * @param aloneBits the user's rate in this slot if it were alone in the network
   * @param expectedBits the rate that it can expect in the coming slots; above 0
   */
  static Urgency of(Flow flow, int slot, double aloneBits, double expectedBits) {
    PacketQueue queue = flow.queue();
    double needed = 0;
    double perBit = FUTURE_WEIGHT * ofFuturePackets(flow, expectedBits);
    double bitsUpTo = queue.bits();
    // From the tail, so that a long backlog of late packets costs no time.
    for (int position = queue.size() - 1; position >= 0; position--) {
      int slack = flow.deadlineSlots() - (slot - queue.arrivalSlot(position));
      if (slack <= 0) {
        break;
      }
      double bits = Math.max(bitsUpTo, queue.bitsLeft(position));
      if (bits / slack < SAVABLE_SHARE * aloneBits) {
        needed = Math.max(needed, bits / slack);
      }
      perBit +=
          logisticDensity(StrictMath.log(bits / slack / expectedBits) / RATE_SPREAD)
              / (RATE_SPREAD * bits);
      bitsUpTo -= queue.bitsLeft(position);
    }
    return new Urgency(needed, perBit);
  }

  /**
   * In an M/M/1 queue, a bit that waits delays every arrival until the busy period ends. That
   * matters exponentially less as the backlog falls below what a deadline's slots can send, and, if
   * the user cannot carry its load at all, as the backlog rises above that.
   */
  private static double ofFuturePackets(Flow flow, double expectedBits) {
    if (flow.arrivalsPerSlot() == 0) {
      return 0;
    }
    double utilisation = flow.arrivalsPerSlot() * flow.meanPacketBits() / expectedBits;
    double roomPackets =
        (expectedBits * flow.deadlineSlots() - flow.queueBits()) / flow.meanPacketBits();
    double busyPeriod = 1 / Math.max(Math.abs(1 - utilisation), LEAST_SPARE_SHARE);
    return flow.arrivalsPerSlot()
        / expectedBits
        * busyPeriod
        / Math.max(1, utilisation)
        * StrictMath.exp(-Math.max(0, (1 - utilisation) * roomPackets));
  }

  private static double logisticDensity(double x) {
    double tail = StrictMath.exp(-Math.abs(x));
    return tail / ((1 + tail) * (1 + tail));
  }
}
