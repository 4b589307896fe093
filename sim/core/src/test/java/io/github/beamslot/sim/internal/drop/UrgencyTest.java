package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.sim.internal.traffic.PacketQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UrgencyTest {
  private static final int DEADLINE = 20;

  @Test
  void theNeededRateIsTheLeastThatLeavesNoPacketLate() {
    for (int seed = 0; seed < 100; seed++) {
      double needed =
          Urgency.of(queue(seed, new ArrayList<>()), 10, DEADLINE, slots -> 1e9).neededBits();
      assertThat(worstLatency(seed, needed * 1.000001)).isLessThanOrEqualTo(DEADLINE);
      assertThat(worstLatency(seed, needed * 0.999999)).isGreaterThan(DEADLINE);
    }
  }

  @Test
  void aPacketThatCannotBeSavedSetsNoFloorButStillStandsInTheWay() {
    PacketQueue queue = new PacketQueue((arrival, bits, latency) -> {});
    queue.add(0, 3000);
    assertThat(Urgency.of(queue, 18, DEADLINE, slots -> 1000))
        .isEqualTo(new Urgency(0, 0, 0, List.of(), 1));

    queue.add(18, 1000);
    assertThat(Urgency.of(queue, 18, DEADLINE, slots -> 1000).neededBits()).isEqualTo(200);
  }

  @Test
  void strainIsThatOfThePacketThatNeedsTheMost() {
    PacketQueue queue = new PacketQueue((arrival, bits, latency) -> {});
    queue.add(0, 500); // 50 bits in each of 10 slots.
    queue.add(5, 5500); // 400 in 15.
    queue.add(10, 1000); // 350 in 20.
    Urgency urgency = Urgency.of(queue, 10, DEADLINE, slots -> 1000);
    assertThat(urgency.strain()).isEqualTo(0.4);
    assertThat(urgency.neededBits()).isEqualTo(400);
  }

  /** A floor may lie below the needed rate, so it has to catch up in time. */
  @Test
  void floorsAloneLeaveNoPacketLate() {
    for (int seed = 0; seed < 100; seed++) {
      List<Integer> latencies = new ArrayList<>();
      PacketQueue queue = queue(seed, latencies);
      for (int slot = 10; slot < 10 + DEADLINE; slot++) {
        queue.serve(slot, Urgency.of(queue, slot, DEADLINE, slots -> 1e9).floorBits(0.35, 0.85));
      }
      assertThat(latencies).hasSize(4).allMatch(latency -> latency <= DEADLINE);
    }
  }

  private static int worstLatency(int seed, double rateBits) {
    List<Integer> latencies = new ArrayList<>();
    PacketQueue queue = queue(seed, latencies);
    for (int slot = 10; queue.size() > 0; slot++) {
      queue.serve(slot, rateBits);
    }
    return latencies.stream().mapToInt(latency -> latency).max().orElseThrow();
  }

  private static PacketQueue queue(int seed, List<Integer> latencies) {
    Random random = new Random(seed);
    PacketQueue queue = new PacketQueue((arrival, bits, latency) -> latencies.add(latency));
    random.ints(4, 0, 11).sorted().forEach(slot -> queue.add(slot, random.nextDouble(1, 9000)));
    return queue;
  }
}
