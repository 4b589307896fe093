package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class UsualCostTest {
  private final UsualCost cost = new UsualCost();

  @Test
  void aSteadyCostIsKnownFromTheFirstSlot() {
    assertThat(cost.mean()).isZero();
    for (int slot = 0; slot < 100; slot++) {
      cost.paid(0.25);
      assertThat(cost.mean()).isCloseTo(0.25, withinPercentage(1e-9));
    }
  }

  @Test
  void theMeanIsGeometricAndForgets() {
    cost.paid(0.01);
    cost.paid(100);
    assertThat(cost.mean()).isBetween(1.0, 1.1);
    for (int slot = 0; slot < 200; slot++) {
      cost.paid(5);
    }
    assertThat(cost.mean()).isCloseTo(5, withinPercentage(0.1));
  }

  @Test
  void aFreeSlotDoesNotWipeOutTheOthers() {
    for (int slot = 0; slot < 100; slot++) {
      cost.paid(1);
    }
    cost.paid(0);
    assertThat(cost.mean()).isBetween(0.7, 1.0);
  }
}
