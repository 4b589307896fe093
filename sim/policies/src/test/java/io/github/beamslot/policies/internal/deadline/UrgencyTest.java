package io.github.beamslot.policies.internal.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.policy.PacketList;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UrgencyTest {
  private static final int DEADLINE = 20;

  /** Packets that have not been begun, in a given slot. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Waiting(int slot, int[] arrivalSlots, double... sizes) implements PacketList {
    @Override
    public int size() {
      return sizes.length;
    }

    @Override
    public double bits(int position) {
      return sizes[position];
    }

    @Override
    public double bitsLeft(int position) {
      return sizes[position];
    }

    @Override
    public int ageSlots(int position) {
      return slot - arrivalSlots[position];
    }

    @Override
    public int slotsLeft(int position) {
      return DEADLINE - ageSlots(position);
    }

    Urgency urgency(double aloneBits) {
      return Urgency.of(this, Arrays.stream(sizes).sum(), slots -> aloneBits);
    }

    int worstLatency(double rateBits) {
      double bits = 0;
      int worst = 0;
      for (int position = 0; position < size(); position++) {
        bits += sizes[position];
        worst = Math.max(worst, ageSlots(position) + (int) Math.ceil(bits / rateBits));
      }
      return worst;
    }
  }

  @Test
  void theNeededRateIsTheLeastThatLeavesNoPacketLate() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Waiting queue =
          new Waiting(
              10, random.ints(4, 0, 11).sorted().toArray(), random.doubles(4, 1, 9000).toArray());
      double needed = queue.urgency(1e9).neededBits();
      assertThat(queue.worstLatency(needed * 1.000001)).isLessThanOrEqualTo(DEADLINE);
      assertThat(queue.worstLatency(needed * 0.999999)).isGreaterThan(DEADLINE);
    }
  }

  @Test
  void aPacketThatCannotBeSavedSetsNoFloorButStillStandsInTheWay() {
    assertThat(new Waiting(18, new int[] {0}, 3000).urgency(1000)).isEqualTo(new Urgency(0, 0));
    assertThat(new Waiting(18, new int[] {0, 18}, 3000, 1000).urgency(1000).neededBits())
        .isEqualTo(200);
  }
}
