package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.sim.internal.traffic.PacketQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OfferTest {
  private static final int DEADLINE = 20;
  private static final double WEIGHT = 0.01;
  private static final double PRICE = 10;
  private static final Correction NONE = new Correction(1, 1, 1, 1);

  @Test
  void theSameCostIsABargainAfterDearSlotsAndWorthAWaitAfterCheapOnes() {
    Urgency urgency = onePacket(0, 2000);
    assertThat(takenAt(0.5, offer(urgency, 0.02))).isLessThan(urgency.neededBits());
    assertThat(takenAt(0.5, offer(urgency, 0.5))).isGreaterThan(urgency.neededBits());
    assertThat(takenAt(0.5, offer(urgency, 5))).isGreaterThan(1.3 * urgency.neededBits());
  }

  @Test
  void aUserInItsLastSlotOrNearItsLimitWaitsForNothing() {
    for (Urgency urgency : List.of(onePacket(19, 1e6), onePacket(0, 490))) {
      assertThat(offer(urgency, 0).floorBits()).isGreaterThan(urgency.neededBits());
    }
  }

  /** Every slot may turn out dear, and then the floors are all that is sent. */
  @Test
  void onEveryScaleFloorsAloneLeaveNoPacketLateAndElasticityStaysBelowOne() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      List<Integer> latencies = new ArrayList<>();
      PacketQueue queue = new PacketQueue((arrival, bits, latency) -> latencies.add(latency));
      random.ints(4, 0, 11).sorted().forEach(slot -> queue.add(slot, random.nextDouble(1, 9000)));
      for (int slot = 10; slot < 10 + DEADLINE && queue.size() > 0; slot++) {
        Urgency urgency = Urgency.of(queue, slot, DEADLINE, slots -> 1e5);
        Situation situation =
            new Situation(urgency, new Rivalry(0, 0, 0), any(random), any(random), 0);
        Offer offer =
            Offer.of(situation, Correction.of(situation), any(random), any(random), any(random));
        assertThat(offer.bid().elasticity()).isStrictlyBetween(0.0, 0.5);
        queue.serve(slot, offer.floorBits());
      }
      assertThat(latencies).hasSize(4).allMatch(latency -> latency <= DEADLINE);
    }
  }

  private static double any(Random random) {
    return Math.pow(10, random.nextDouble(-12, 12));
  }

  private static Urgency onePacket(int age, double aloneBits) {
    PacketQueue queue = new PacketQueue((arrival, bits, latency) -> {});
    queue.add(0, 9600);
    return Urgency.of(queue, age, DEADLINE, slots -> aloneBits);
  }

  private static Offer offer(Urgency urgency, double usualCost) {
    Situation situation = new Situation(urgency, new Rivalry(0, 0, 0), 0.5, 0.5, 0);
    return Offer.of(situation, NONE, WEIGHT, PRICE, usualCost);
  }

  private static double takenAt(double cost, Offer offer) {
    return offer.floorBits() * Math.pow((WEIGHT + PRICE) / cost, offer.bid().elasticity());
  }
}
