package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
  @TempDir Path folder;

  /** Users whose channels stand still and differ by chance: the sum rate would starve one. */
  @ParameterizedTest
  @CsvSource({"pf, wmmse", "pf, newton", "pf, mrt", "round_robin, wmmse", "round_robin, mrt"})
  void twoFullBuffersOnOneAntennaGetHalfTheTimeEach(String scheduler, String solver) {
    List<DropResult> results =
        Drops.run(
            0,
            Drops.scenario(
                    ONE_LINK,
                    "slots=200",
                    "warmup_slots=200",
                    "channel={model='umi', speed_kmh=0}",
                    "network.users_per_cell=2",
                    "traffic.model=full",
                    "algorithms=['bound', {solver='"
                        + solver
                        + "', scheduler='"
                        + scheduler
                        + "'}]")
                .cases());
    List<DropResult.User> alone = results.get(0).users();
    assertThat(alone.get(0).throughputMbps())
        .isNotCloseTo(alone.get(1).throughputMbps(), withinPercentage(10));
    for (int user = 0; user < 2; user++) {
      assertThat(
              results.get(1).users().get(user).throughputMbps() / alone.get(user).throughputMbps())
          .isCloseTo(0.5, within(0.01));
    }
  }

  @Test
  void pfSharesTheTimeEvenWhereASlotCarriesLessThanABit() {
    List<DropResult> results =
        Drops.run(
            0,
            Drops.scenario(
                    ONE_LINK,
                    "slots=200",
                    "warmup_slots=300",
                    "channel={model='umi', speed_kmh=0, extra_loss_db=95}",
                    "network.users_per_cell=2",
                    "traffic.model=full",
                    "algorithms=['bound', {solver='mrt', scheduler='pf', average_slots=20}]")
                .cases());
    for (int user = 0; user < 2; user++) {
      double aloneMbps = results.get(0).users().get(user).throughputMbps();
      assertThat(aloneMbps).isLessThan(1e-3);
      assertThat(results.get(1).users().get(user).throughputMbps() / aloneMbps)
          .isCloseTo(0.5, within(0.01));
    }
  }

  @Test
  void roundRobinFillsTheAntennasAndFavoursNobody() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=30",
            "channel.model=rayleigh",
            "network={users_per_cell=3, tx_antennas=2}",
            "traffic.model=full",
            "algorithms=mrt",
            "solver.scheduler=round_robin");
    Map<Integer, Long> turns =
        result.slotRecords().stream()
            .filter(slot -> slot.powerWatts() > 0)
            .collect(Collectors.groupingBy(DropResult.Slot::user, Collectors.counting()));
    assertThat(turns).isEqualTo(Map.of(0, 20L, 1, 20L, 2, 20L));
  }

  /**
   * In slot 3, on equal channels: user 0 has the longest queue, user 1 the nearest deadline, and
   * user 2 the greatest a W, 3 x 13.8 / 10 against 4 x 3.0 / 20 and 1 x 3.0 / 4.
   */
  @ParameterizedTest
  @CsvSource({"max_weight, 0", "edf, 1", "mlwdf, 2"})
  void eachSchedulerPrefersItsOwnUser(String scheduler, int preferred) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("t.csv"), "slot,user,bits\n0,0,90000\n3,1,9000\n1,2,20000\n");
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=4",
            "network.users_per_cell=3",
            "traffic.model=trace",
            "traffic.file=" + trace,
            "classes.near={users=[1], qos.deadline_ms=4}",
            "classes.strict={users=[2], qos.deadline_ms=10, qos.outage=1e-6}",
            "algorithms=wmmse",
            "solver.scheduler=" + scheduler);
    assertThat(result.slotRecords().get(9 + preferred).servedBits())
        .isCloseTo(1800, withinPercentage(1));
  }

  @Test
  void smallQueuesShareASlot() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.csv"), "slot,user,bits\n0,0,50\n0,1,50\n");
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=1",
            "network.users_per_cell=2",
            "traffic.model=trace",
            "traffic.file=" + trace,
            "algorithms=newton",
            "solver.scheduler=edf");
    assertThat(result.packets()).extracting(DropResult.Packet::latencySlots).containsExactly(1, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pf", "round_robin", "max_weight", "mlwdf", "edf"})
  void fullBufferSolversLeaveOutEmptyQueues(String scheduler) {
    List<Case> cases =
        Drops.scenario(
                "slots = 12\noutput.slots = true\nnetwork = { sites = 2, tx_antennas = 2 }",
                "solver={iterations=2, inner_iterations=2}",
                "algorithms=wmmse,kaleva",
                "solver.scheduler=" + scheduler)
            .cases();
    for (DropResult result : Drops.run(0, cases)) {
      assertThat(result.slotRecords())
          .anyMatch(slot -> slot.servedBits() > 0)
          .filteredOn(slot -> slot.queueBits() == 0)
          .isNotEmpty()
          .allMatch(slot -> slot.powerWatts() == 0);
    }
  }
}
