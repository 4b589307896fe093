package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.Solver;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodeTest {
  private static final String SMALL =
      """
      slots = 12
      warmup_slots = 3
      solver = { iterations = 3, inner_iterations = 2 }
      network = { sites = 2, users_per_cell = 3, tx_antennas = 2 }
      traffic.arrivals_per_slot = 0.2
      qos.deadline_ms = 4
      output = { packets = true, slots = true }
      """;

  @Test
  void steppingByHandGivesTheSimulatorsResult() {
    List<Case> cases =
        Drops.scenario(
                SMALL,
                "algorithms=['deadline', 'wmmse', 'bound', 'lottery', {solver='newton', scheduler='pf'}]",
                "sweep.channel.csi_error_db=[-inf, -10]")
            .cases();
    List<DropResult> simulated = Drops.run(2, cases);
    for (int index = 0; index < cases.size(); index++) {
      try (Episode episode = Episode.open(cases.get(index), 0)) {
        episode.step(episode.decide());
        episode.reset(2);
        while (!episode.isDone()) {
          episode.step(episode.decide());
        }
        Drops.assertSame(episode.result(), simulated.get(index));
      }
    }
  }

  @Test
  void callingASolverByHandGivesItsPacketsAndPilots() {
    Case newton =
        Drops.scenario(SMALL, "algorithms=newton", "solver.charge_pilots=true").cases().get(0);
    try (Episode episode = Episode.open(newton, 1)) {
      Solver solver = episode.context().solver("newton");
      while (!episode.isDone()) {
        episode.step(Transmission.of(solver.solve(episode.slot().problem())));
      }
      DropResult simulated = Drops.run(1, List.of(newton)).get(0);
      assertThat(episode.result().packets()).isEqualTo(simulated.packets()).hasSizeGreaterThan(5);
      assertThat(episode.result().pilots()).isEqualTo(simulated.pilots()).isPositive();
    }
  }

  @Test
  void theLatePacketsOfTheOutcomesAreThoseOfTheResult() {
    for (String discards : List.of("true", "false")) {
      Case mrt =
          Drops.scenario(
                  SMALL,
                  "algorithms=mrt",
                  "warmup_slots=0",
                  "slots=60",
                  "qos.discard_late=" + discards)
              .cases()
              .get(0);
      try (Episode episode = Episode.open(mrt, 0)) {
        long late = 0;
        while (!episode.isDone()) {
          late += Arrays.stream(episode.step(episode.decide()).latePackets()).sum();
        }
        assertThat(episode.result().users().stream().mapToLong(DropResult.User::late).sum())
            .isEqualTo(late)
            .isPositive();
      }
    }
  }

  @Test
  void misuseIsRefusedAndCostsNothing() {
    try (Episode episode = Episode.open(Drops.scenario(ONE_LINK, "slots=1").cases().get(0), 0)) {
      SlotView first = episode.slot();
      assertThatThrownBy(() -> episode.step(Transmission.of(new double[] {9, 9})))
          .hasMessageContaining("slot 0");
      assertThatThrownBy(episode::result).hasMessageContaining("no result yet");
      assertThatThrownBy(() -> episode.reset(-1)).hasMessageContaining("0 or more");
      episode.step(Transmission.silence());
      assertThatThrownBy(first::problem).hasMessageContaining("slot 0 is over");
      assertThatThrownBy(episode::slot).hasMessageContaining("the drop is over");
      assertThat(episode.reset().index()).isZero();
    }
  }

  /**
   * 2000 bits arrive in each slot and 1800 leave, so the packet of slot t takes 2 + t / 9 slots.
   */
  @Test
  void theWarmUpFillsTheQueuesAndIsNotCounted() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "warmup_slots=30",
            "slots=10",
            "algorithms=mrt",
            "qos.deadline_ms=5",
            "traffic={model='metronome', parameters.period=1, packet_bits=2000}");
    assertThat(result.slots()).isEqualTo(10);
    assertThat(result.slotRecords()).hasSize(10);
    assertThat(result.slotRecords().get(0).queueBits()).isCloseTo(30 * 200 + 2000, within(1e-6));
    assertThat(result.packets().stream().filter(DropResult.Packet::counted))
        .extracting(DropResult.Packet::arrivalSlot)
        .containsExactly(30, 31, 32, 33, 34, 35);
    assertThat(result.users().get(0).throughputMbps()).isCloseTo(1.8, within(1e-9));
    assertThat(result.stations().get(0).powerWatts()).isCloseTo(Math.sqrt(10), within(1e-9));
    assertThat(result.metrics().get("offered_bits")).isEqualTo(5 * 2000);
    assertThat(result.metrics().get("backlog_growth_bits")).isCloseTo(5 * 200, within(1e-6));
  }

  /** Two antennas with equal channels double the power that one gathers. */
  @Test
  void theSinrHoldsTheBeamsGainAndTheSnrDoesNot() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=2",
            "algorithms=mrt",
            "traffic.model=full",
            "network={tx_antennas=2, subchannels=3}");
    assertThat(result.userMetrics().get("snr_db")[0])
        .isCloseTo(10 * Math.log10(1023 / 3.0), within(1e-9));
    assertThat(result.userMetrics().get("sinr_db")[0])
        .isCloseTo(10 * Math.log10(2 * 1023 / 3.0), within(1e-9));
    assertThat(result.metrics().get("bandwidth_mhz")).isEqualTo(0.54);
  }

  /** An update of one stream takes 2 of 180 symbols. */
  @ParameterizedTest
  @CsvSource({"newton, 0.1", "decentralized, 0.3", "wmmse, 0.3", "mrt, 0", "deadline, 0.1"})
  void plannedPilotsAreTheSolversOwn(String solver, double share) {
    String algorithms = "algorithms=[{solver='" + solver + "', iterations=9, inner_iterations=3}]";
    Case charged =
        Drops.scenario(ONE_LINK, algorithms, "traffic.model=full", "solver.charge_pilots=true")
            .cases()
            .get(0);
    try (Episode episode = Episode.open(charged, 0)) {
      Transmission sent = episode.decide();
      assertThat(episode.slot().pilotShare()).isCloseTo(share, within(1e-12));
      assertThat(sent.pilots()).isEqualTo(Math.round(180 * share));
    }
  }
}
