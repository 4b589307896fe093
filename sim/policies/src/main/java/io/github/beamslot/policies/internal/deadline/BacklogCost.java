package io.github.beamslot.policies.internal.deadline;

/**
 * The late packets that one more waiting bit causes among the packets to come, in an M/M/1 queue
 * whose future is discounted.
 *
 * <p>With arrival rate a, mean size L, service rate c and discount d, the cost of a backlog Q has
 * the slope a / R exp(s (Q - K)), K being the most work that can be on time. The exponent s is the
 * positive root of (d + a + c s)(1 - s L) = a below K and the negative one above it, and R is the
 * root of that quadratic's discriminant. So a short queue costs little, and so does a hopeless one.
 *
 * @param arrivalsPerSlot a
 * @param meanPacketBits L
 * @param serviceBits c, per slot; above 0
 * @param discount d, per slot; above 0
 */
record BacklogCost(
    double arrivalsPerSlot, double meanPacketBits, double serviceBits, double discount) {

  /** Returns the slope at a backlog that exceeds K by so many bits, which may be negative. */
  double latePacketsPerBit(double excessBits) {
    if (arrivalsPerSlot == 0) {
      return 0;
    }
    double square = serviceBits * meanPacketBits;
    double linear = serviceBits - (discount + arrivalsPerSlot) * meanPacketBits;
    double root = Math.sqrt(linear * linear + 4 * square * discount);
    // Each from the sum that does not cancel: their product is -d / (c L).
    double larger = (linear + Math.copySign(root, linear)) / (2 * square);
    double smaller = -discount / (square * larger);
    return arrivalsPerSlot
        / root
        * StrictMath.exp(Math.min(larger * excessBits, smaller * excessBits));
  }
}
