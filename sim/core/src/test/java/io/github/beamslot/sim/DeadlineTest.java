package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
  private static final String CONTESTED =
      """
      algorithms = ["deadline"]
      slots = 20
      output.slots = true
      network = { sites = 2, tx_antennas = 2 }
      channel.extra_loss_db = 15
      traffic.arrivals_per_slot = 0.2
      """;

  @TempDir Path folder;

  /**
   * Stored results are known by their revision. If the rules change on purpose, raise it, and take
   * these numbers anew.
   */
  @ParameterizedTest
  @CsvSource({
    "solver.restarts=0, 7.620849, 1e-5",
    "channel.csi_error_db=-10, 7.410525, 1e-5",
    // Rounding picks between starts that nearly tie: 1e-12 dB moves this from 7.81 to 7.85.
    "solver.restarts=1, 7.83, 0.08"
  })
  void itsOutputIsThatOfItsRevision(String override, double throughputMbps, double tolerance) {
    Scenario scenario =
        Drops.scenario(CONTESTED, "drops=1", "slots=40", "qos.deadline_ms=8", override);
    assertThat(scenario.cases().get(0).revision()).hasValue("5");
    assertThat(Drops.summaries(scenario).get(0).throughputMbps())
        .isCloseTo(throughputMbps, within(tolerance));
  }

  @Test
  void momentumsExchangesAreCountedInThePilots() {
    DropResult result =
        Drops.first(CONTESTED, "slots=1", "traffic.model=full", "solver.restarts=0");
    assertThat(result.pilots()).isEqualTo(2 * (10 + 8) * 8 * 2); // Updates, users and streams.
  }

  /** Two users share one antenna that carries 180 bits a slot. */
  @Test
  void hopelessQueueYieldsToOneThatCanBeSaved() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.csv"), "slot,user,bits\n0,0,1e6\n3,1,2600\n");
    DropResult result =
        Drops.first(
            ONE_LINK,
            "algorithms=deadline",
            "slots=30",
            "channel.parameters.rate=1",
            "network.users_per_cell=2",
            "traffic.model=trace",
            "traffic.file=" + trace);
    assertThat(result.users()).extracting(DropResult.User::late).containsExactly(1L, 0L);
  }

  @Test
  void decisionsDoNotDependOnWhatIsStillToCome() {
    String scenario =
        "algorithms = ['deadline']\nnetwork.sites = 2\noutput.slots = true\ntraffic.arrivals_per_slot = 0.2";
    List<DropResult.Slot> shorter = Drops.first(scenario, "slots=25").slotRecords();
    assertThat(Drops.first(scenario, "slots=50").slotRecords())
        .startsWith(shorter.toArray(DropResult.Slot[]::new));
    assertThat(shorter).anyMatch(slot -> slot.servedBits() > 0);
  }

  @Test
  void onlyTheRatiosOfWeightsMatter() {
    assertThat(Drops.first(CONTESTED, "network.weights=[1024, 4096]").slotRecords())
        .isEqualTo(Drops.first(CONTESTED, "network.weights=[1, 4]").slotRecords());
  }

  @Test
  void restartsAreCountedInThePilotsAndLeftOutWherePilotsCost() {
    assertThat(Drops.first(CONTESTED).pilots())
        .isGreaterThan(2 * Drops.first(CONTESTED, "solver.restarts=0").pilots());
    assertThat(Drops.first(CONTESTED, "solver.charge_pilots=true").slotRecords())
        .isEqualTo(Drops.first(CONTESTED, "solver={charge_pilots=true, restarts=0}").slotRecords());
  }

  /** Pilots grow with the backlogged users, whom newton serves as fast as it can. */
  @Test
  void wherePilotsCostSafeQueuesDoNotLinger() {
    List<Summary> summaries =
        Drops.summaries(
            Drops.scenario(
                "algorithms = ['deadline', 'newton']",
                "seed=99",
                "drops=4",
                "slots=100",
                "solver.charge_pilots=true",
                "channel.extra_loss_db=10",
                "traffic.arrivals_per_slot=0.05"));
    assertThat(summaries.get(0).pilotsPerSlot()).isLessThan(1.1 * summaries.get(1).pilotsPerSlot());
  }

  @Test
  void theMemoryEstimateHoldsThePrecodersOfEveryRestartAndCrossover() {
    long precoderBytes = 16 * 8 * 4 * 2 * 2; // Complex; users, sub-channels, tx, streams.
    assertThat(Drops.scenario(CONTESTED, "solver.restarts=100").bytesPerThread())
        .isGreaterThan(
            Drops.scenario(CONTESTED, "solver.restarts=0").bytesPerThread() + 200 * precoderBytes);
  }

  @Test
  void fewerPacketsAreLateThanUnderNewton() {
    List<Summary> summaries =
        Drops.summaries(
            Drops.scenario(
                "algorithms = ['deadline', 'newton']",
                "seed=99",
                "drops=8",
                "slots=150",
                "solver.iterations=4",
                "network={sites=1, tx_antennas=2}",
                "channel.extra_loss_db=10",
                "traffic.arrivals_per_slot=0.1"));
    assertThat(summaries.get(0).late()).isLessThan(summaries.get(1).late());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel.extra_loss_db=200",
        "channel.extra_loss_db=-60",
        "channel.csi_error_db=3",
        "traffic.packet_bits=1",
        "traffic.packet_bits=1e12",
        "channel.model=rayleigh",
        "channel.speed_kmh=0",
        "solver.iterations=0",
        "qos.deadline_ms=1e6",
        "traffic.model=full",
        "qos={deadline_ms=1, discard_late=true}",
        "network.weights=[1e-9, 1e9]"
      })
  void extremesGiveFiniteRatesWithinPower(String override) {
    DropResult result =
        Drops.first(
            "algorithms = ['deadline']\nnetwork.sites = 2\nslots = 12\noutput.slots = true",
            "traffic.arrivals_per_slot=0.5",
            override);
    assertThat(result.slotRecords())
        .allMatch(
            slot ->
                Double.isFinite(slot.servedBits())
                    && slot.servedBits() <= slot.queueBits() * (1 + 1e-12));
    assertThat(result.stations()).allMatch(station -> station.powerWatts() <= 3.16229);
  }
}
