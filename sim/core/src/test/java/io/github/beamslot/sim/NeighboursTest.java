package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulations with {@code channel.neighbours}, beside those that keep every link. */
class NeighboursTest {
  private static final String NETWORK =
      """
      algorithms = ["mrt"]
      slots = 12
      output.slots = true
      traffic.model = "full"
      [network]
      sites = 7
      sectors = 3
      users_per_cell = 2
      wrap_around = true
      attachment = "strongest"
      tx_element = "3gpp"
      tx_antennas = 4
      subchannels = 2
      """;

  /** Seven single-antenna cells of one user each, most of them silent in any slot. */
  @Test
  void onlyFarStationsThatSendAddToTheNoise() {
    Case light =
        Drops.scenario(
                NETWORK,
                "network.sectors=1",
                "network.users_per_cell=1",
                "network.attachment=cell",
                "network.tx_antennas=1",
                "network.rx_antennas=1",
                "network.subchannels=1",
                "channel.neighbours=1",
                "traffic.model=poisson",
                "traffic.arrivals_per_slot=0.3",
                "traffic.packet_bits=10")
            .cases()
            .get(0);
    int heardFarStations = 0;
    try (Episode episode = Episode.open(light, 0)) {
      while (!episode.isDone()) {
        Problem problem = episode.slot().problem();
        double[] h = problem.keptChannels().clone();
        int[] sending = IntStream.range(0, 7).filter(user -> problem.cap(user) > 0).toArray();
        double[] rateBits = episode.step(episode.decide()).rateBits();
        double watts = problem.powerWatts(0);
        for (int user : sending) {
          double farGain =
              Arrays.stream(sending).mapToDouble(s -> problem.links().farGain(s, user)).sum();
          double gain = h[2 * user] * h[2 * user] + h[2 * user + 1] * h[2 * user + 1];
          double sinr = gain * watts / (problem.noiseWatts(user) + farGain * watts);
          assertThat(rateBits[user])
              .isCloseTo(180 * Math.log1p(sinr) / Math.log(2), withinPercentage(1e-7));
          heardFarStations += farGain > 0 && sending.length < 7 ? 1 : 0;
        }
      }
    }
    assertThat(heardFarStations).isGreaterThan(10);
  }

  @Test
  void boundHearsNoOtherStation() {
    assertThat(rateBits(Drops.first(NETWORK, "algorithms=bound", "channel.neighbours=1")))
        .isCloseTo(rateBits(Drops.first(NETWORK, "algorithms=bound")), withinPercentage(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"algorithms=newton", "algorithms=deadline", "channel.csi_error_db=-10"})
  void bitsDoNotDependOnTheThreads(String override) {
    List<Case> cases =
        Drops.scenario(
                NETWORK,
                override,
                "channel.neighbours=4",
                "slots=2",
                "traffic.model=poisson",
                "network.subchannels=32",
                "solver.iterations=2")
            .cases();
    try (DropSimulator simulator = new DropSimulator("simd", 3)) {
      Drops.assertSame(simulator.simulate(0, cases).get(0), Drops.run(0, cases).get(0));
    }
  }

  @Test
  void aSolverThatKnowsOnlyTheWholeTensorStillMeetsTheFarStations() {
    assertThat(rateBits(Drops.first(NETWORK, "algorithms=unaware", "channel.neighbours=2")))
        .isCloseTo(rateBits(Drops.first(NETWORK, "channel.neighbours=2")), withinPercentage(1e-8));
  }

  @Test
  void aModelThatWritesAllLinksIsThinned() {
    String[] twoCells = {
      "network.sites=2", "channel.neighbours=1", "traffic.model=full", "slots=2"
    };
    assertThat(rateBits(Drops.first(Drops.ONE_LINK, twoCells)))
        .isCloseTo(2 * 2 * 1800, withinPercentage(1e-8));
  }

  @Test
  void memoryGrowsWithTheLinksKept() {
    long[] bytes = new long[2];
    for (int i = 0; i < 2; i++) {
      bytes[i] =
          Drops.scenario(
                  NETWORK,
                  "channel.neighbours=12",
                  "network.users_per_cell=10",
                  "network.tx_antennas=64",
                  "network.subchannels=26",
                  "network.sites=" + (i == 0 ? 19 : 61))
              .bytesPerThread();
    }
    assertThat((double) bytes[1] / (double) bytes[0]).isLessThan(1.2 * 61 / 19);
  }

  private static double rateBits(DropResult result) {
    return result.slotRecords().stream().mapToDouble(slot -> slot.rateBits()).sum();
  }
}
