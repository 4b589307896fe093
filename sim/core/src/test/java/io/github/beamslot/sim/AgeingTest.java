package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Channel knowledge with a period and a delay. */
class AgeingTest {
  private static final String MOVING =
      """
      slots = 14
      algorithms = ["mrt"]
      network = { sites = 1, users_per_cell = 3, tx_antennas = 4, subchannels = 2 }
      channel.speed_kmh = 30
      traffic.model = "full"
      """;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Seen(double[] channels, double reliability) {}

  private static List<Seen> seen(String... overrides) {
    List<Seen> seen = new ArrayList<>();
    try (Episode episode = Episode.open(Drops.scenario(MOVING, overrides).cases().get(0), 0)) {
      while (!episode.isDone()) {
        Problem problem = episode.slot().problem();
        seen.add(new Seen(problem.channels().clone(), problem.reliability()));
        episode.step(episode.decide());
      }
    }
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {"-inf", "-10"})
  void stationsKnowTheLastMeasurementThatHasReachedThem(String errorDb) {
    String error = "channel.csi_error_db=" + errorDb;
    List<Seen> fresh = seen(error);
    List<Seen> aged = seen(error, "channel.csi_period_slots=3", "channel.csi_delay_slots=4");
    int[] measured = {0, 0, 0, 0, 0, 0, 0, 3, 3, 3, 6, 6, 6, 9};
    for (int slot = 0; slot < measured.length; slot++) {
      assertThat(aged.get(slot).channels()).isEqualTo(fresh.get(measured[slot]).channels());
    }
    assertThat(fresh.get(3).channels()).isNotEqualTo(fresh.get(0).channels());
  }

  /** 30 km/h at 2 GHz is 55.59 Hz, and J0(2 pi x 55.59 Hz x 4 ms) = 0.5684. */
  @Test
  void reliabilityIsTheErrorsTimesClarkesCorrelation() {
    List<Seen> aged = seen("channel.csi_delay_slots=4", "channel.csi_error_db=-10");
    assertThat(aged.get(0).reliability()).isCloseTo(0.95, within(1e-12));
    assertThat(aged.get(9).reliability()).isCloseTo(0.95 * 0.5684, within(1e-3));
    assertThat(seen("channel.csi_delay_slots=1", "channel.model=rayleigh").get(9).reliability())
        .isLessThan(0.02);
  }

  @Test
  void robustStationsAllowForTheAge() {
    List<Case> cases =
        Drops.scenario(
                MOVING,
                "slots=60",
                "channel.csi_delay_slots=2",
                "algorithms=wmmse",
                "solver.inner_iterations=1",
                "link.outer_step_db=0",
                "sweep.link.model=shannon,nr",
                "sweep.solver.robust=false,true")
            .cases();
    List<DropResult> results = Drops.run(0, cases);
    // The solver spends less power, since most of it would come back as noise.
    assertThat(results.get(1).stations().get(0).powerWatts())
        .isLessThan(results.get(0).stations().get(0).powerWatts());
    assertThat(errorRate(results.get(2))).isGreaterThan(0.5);
    assertThat(errorRate(results.get(3))).isLessThan(0.25);
  }

  /**
   * With the same precoders, robust stations choose blocks for the mean SINR, and the others for
   * that of a channel which is gone. Receivers know the true one, so both get data through.
   */
  @ParameterizedTest
  @ValueSource(strings = {"channel.model=rayleigh", "channel.speed_kmh=60"})
  void robustStationsStillSendWhenTheirKnowledgeIsWorthless(String fading) {
    List<Case> cases =
        Drops.scenario(
                MOVING,
                fading,
                "slots=100",
                "warmup_slots=60",
                "network.users_per_cell=1",
                "channel.csi_delay_slots=4",
                "link.model=nr",
                "sweep.solver.robust=false,true")
            .cases();
    List<DropResult> results = Drops.run(0, cases);
    double plain = results.get(0).users().get(0).throughputMbps();
    assertThat(plain).isPositive();
    assertThat(results.get(1).users().get(0).throughputMbps()).isGreaterThan(plain / 2);
  }

  private static double errorRate(DropResult result) {
    return result.metrics().getOrDefault("failed_blocks", Double.NaN)
        / result.metrics().getOrDefault("blocks", Double.NaN);
  }
}
