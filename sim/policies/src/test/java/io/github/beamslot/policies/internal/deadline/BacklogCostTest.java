package io.github.beamslot.policies.internal.deadline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogCostTest {
  private static final double ARRIVALS = 0.1;
  private static final double PACKET_BITS = 1000;
  private static final double DISCOUNT = 0.02;

  /**
   * Two simulated queues meet the same packets, one with a little more work. The limit is so far
   * from an empty queue that the formula's neglect of that boundary does not show.
   */
  @ParameterizedTest
  @CsvSource({"200, -1500", "200, 3000", "100, 0", "60, -4000", "60, 1000"})
  void slopeIsThatOfASimulatedQueue(double serviceBits, double excessBits) {
    Random random = new Random(1);
    double extraBits = 200;
    int runs = 400_000;
    double moreLate = 0;
    for (int run = 0; run < runs; run++) {
      double excess = excessBits;
      // Discounting is the same as ending at an exponential time.
      double left = random.nextExponential() / DISCOUNT;
      for (double wait = random.nextExponential() / ARRIVALS;
          wait < left;
          wait = random.nextExponential() / ARRIVALS) {
        left -= wait;
        excess += PACKET_BITS * random.nextExponential() - serviceBits * wait;
        moreLate += Math.abs(excess) < extraBits / 2 ? 1 : 0;
      }
    }
    assertThat(
            new BacklogCost(ARRIVALS, PACKET_BITS, serviceBits, DISCOUNT)
                .latePacketsPerBit(excessBits))
        .isCloseTo(moreLate / runs / extraBits, withinPercentage(4));
  }

  @Test
  void slopeIsFiniteAndGreatestAtTheLimitOnEveryScale() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1000; trial++) {
      BacklogCost cost =
          new BacklogCost(
              Math.pow(10, random.nextDouble(-9, 4)),
              Math.pow(10, random.nextDouble(0, 12)),
              Math.pow(10, random.nextDouble(-12, 7)),
              Math.pow(10, random.nextDouble(-10, 0)));
      double peak = cost.latePacketsPerBit(0);
      double bits = Math.pow(10, random.nextDouble(-3, 15));
      assertThat(peak).isPositive().isFinite();
      assertThat(cost.latePacketsPerBit(bits)).isBetween(0.0, peak);
      assertThat(cost.latePacketsPerBit(-bits)).isBetween(0.0, peak);
    }
  }

  @Test
  void withoutArrivalsNoPacketCanSuffer() {
    assertThat(new BacklogCost(0, 0, 100, DISCOUNT).latePacketsPerBit(0)).isZero();
  }
}
