package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PaceTest {
  @Test
  void aSlowFirstUnitGivesNoEstimateAndSpoilsNoLaterOne() {
    Pace pace = new Pace(1000, 0);
    pace.note(Duration.ofSeconds(5), 1);
    assertThat(pace.left()).isEmpty();
    for (int done = 2; done <= 400; done++) {
      pace.note(Duration.ofMillis(5000 + 30L * (done - 1)), done);
    }
    assertThat(pace.left().orElseThrow()).isCloseTo(Duration.ofSeconds(18), Duration.ofMillis(1));
  }

  @Test
  void aJobThatIsStillGainingSpeedGivesNoEstimate() {
    Pace pace = new Pace(1000, 0);
    for (int second = 1; second <= 20; second++) {
      pace.note(Duration.ofSeconds(second), (long) second * second);
    }
    assertThat(pace.left()).isEmpty();
  }

  @Test
  void aLongFirstUnitIsTakenAsItIsAndStoredUnitsDoNotCount() {
    Pace pace = new Pace(10, 6);
    pace.note(Duration.ofMinutes(20), 7);
    assertThat(pace.left()).contains(Duration.ofHours(1));
  }
}
