package io.github.beamslot.sim.internal.drop;

import static io.github.beamslot.sim.internal.drop.Restarts.Origin.FRESH;
import static io.github.beamslot.sim.internal.drop.Restarts.Origin.FRESH_AT_BEST_POWERS;
import static io.github.beamslot.sim.internal.drop.Restarts.Origin.SHAKEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestartScheduleTest {
  @Test
  void smallLossesAddUpToRestartsOfEachKindInTurn() {
    RestartSchedule schedule = new RestartSchedule(4);
    assertThat(IntStream.range(0, 6).mapToObj(slot -> schedule.next(0.003 / 4)))
        .containsExactly(
            List.of(),
            List.of(FRESH_AT_BEST_POWERS),
            List.of(),
            List.of(FRESH),
            List.of(),
            List.of(SHAKEN));
  }

  @Test
  void aCrowdedSlotLeavesOnlyOneRestartToLaterOnes() {
    RestartSchedule schedule = new RestartSchedule(2);
    assertThat(schedule.next(Double.POSITIVE_INFINITY)).hasSize(2);
    assertThat(schedule.next(0)).hasSize(1);
    assertThat(schedule.next(0)).isEmpty();
  }

  /** Rounding can put a solution a little above the rates alone. */
  @Test
  void aLossBelowZeroEarnsNothingAndSpoilsNothing() {
    RestartSchedule schedule = new RestartSchedule(4);
    assertThat(schedule.next(-1e-15)).isEmpty();
    assertThat(schedule.next(0.003 * 4)).hasSize(2);
  }

  @Test
  void noSlotExceedsTheLimitOrRepeatsAFixedStart() {
    Random random = new Random(7);
    for (int most = 0; most < 9; most++) {
      RestartSchedule schedule = new RestartSchedule(most);
      for (int slot = 0; slot < 200; slot++) {
        List<Restarts.Origin> origins = schedule.next(Math.pow(10, random.nextDouble(-5, 0)));
        assertThat(origins).hasSizeLessThanOrEqualTo(most);
        assertThat(origins).filteredOn(origin -> origin != SHAKEN).doesNotHaveDuplicates();
      }
    }
  }
}
