package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class CorrectionTest {
  @Test
  void aUserHurriesAmongBusyRivalsAndGivesWayToStrainedOnes() {
    Correction alone = among(new Rivalry(0, 0, 0));
    assertThat(among(new Rivalry(1, 0, 0)).weight()).isGreaterThan(alone.weight());
    assertThat(among(new Rivalry(0, 1, 0)).price()).isLessThan(alone.price());
  }

  /** Among other things, this keeps the elasticity of every bid below 1. */
  @Test
  void factorsStayModerateOnEveryScale() {
    Random random = new Random(1);
    DoubleSupplier any =
        () -> random.nextInt(5) == 0 ? 0 : Math.pow(10, random.nextDouble(-20, 20));
    for (int trial = 0; trial < 10_000; trial++) {
      Correction correction =
          Correction.of(
              new Situation(
                  new Urgency(
                      1,
                      1,
                      random.nextDouble(),
                      packets(random.nextInt(1 << trial % 20)),
                      trial % 3),
                  new Rivalry(any.getAsDouble(), any.getAsDouble(), any.getAsDouble()),
                  any.getAsDouble(),
                  any.getAsDouble(),
                  random.nextGaussian()));
      assertThat(correction.weight()).isBetween(0.25, 4.0);
      assertThat(correction.price()).isBetween(0.05, 20.0);
      assertThat(correction.pace()).isBetween(0.85, 1.15);
      assertThat(correction.elasticity()).isBetween(0.08, 12.0);
    }
  }

  private static List<Urgency.Need> packets(int count) {
    return Collections.nCopies(count, new Urgency.Need(1, 10));
  }

  private static Correction among(Rivalry rivals) {
    return Correction.of(new Situation(new Urgency(1, 1, 0.5, packets(1), 0), rivals, 0.5, 0.5, 0));
  }
}
