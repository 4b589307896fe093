package io.github.beamslot.sim;

import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * A kind of packet arrivals that {@code traffic.model} can name. To add one, implement this and
 * list the class in {@code META-INF/services/io.github.beamslot.sim.TrafficModel}.
 */
public interface TrafficModel {
  /** Returns the name that scenarios give. */
  String name();

  /**
   * Starts one user's arrivals in one drop. It is called once for each case, from many threads, and
   * the same context must give the same packets.
   */
  Source start(Context context);

  /**
   * What a scenario says of one user's traffic.
   *
   * @param user the user's number
   * @param arrivalsPerSlot {@code traffic.arrivals_per_slot}
   * @param packetBits {@code traffic.packet_bits}
   * @param parameters the numbers under {@code [traffic.parameters]}
   * @param random this user's own stream, fixed by the seed and the drop
   */
  record Context(
      int user,
      double arrivalsPerSlot,
      double packetBits,
      Map<String, Double> parameters,
      RandomGenerator random) {}

  /** One user's arrivals. */
  interface Source {
    /**
     * Hands over the size in bits, above 0, of each packet of a slot. Slots come in order from 0.
     */
    void arrive(int slot, DoubleConsumer packetBits);

    /** Returns the packets per slot that the rate floor (8) is to assume; 0 gives no floor. */
    double arrivalsPerSlot();

    /** Returns the mean size in bits that (8) is to assume. */
    double meanPacketBits();
  }
}
