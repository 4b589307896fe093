package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DropSimulatorTest {
  private static final String SMALL =
      """
      slots = 30
      solver = { iterations = 3, inner_iterations = 3 }
      network = { sites = 2, users_per_cell = 4, tx_antennas = 4 }
      qos.deadline_ms = 5
      output = { packets = true, slots = true }
      """;

  @Test
  void resultDoesNotDependOnTheOtherCasesOrOnEarlierDrops() {
    List<Case> cases =
        new ArrayList<>(
            Drops.scenario(
                    SMALL,
                    "slots=15",
                    "algorithms=['deadline', {solver='newton', robust=true}, 'kaleva', 'wmmse', 'bound']",
                    "sweep.traffic.arrivals_per_slot=[0.05, 0.2]",
                    "sweep.channel.csi_error_db=[-inf, -10]",
                    "sweep.network.power_dbm=[20, 35]")
                .cases());
    Collections.shuffle(cases, new Random(3));
    try (DropSimulator used = new DropSimulator("simd", 1)) {
      used.simulate(0, cases.subList(0, 10));
      List<DropResult> together = used.simulate(4, cases);
      for (int index = 0; index < cases.size(); index++) {
        DropResult alone = Drops.run(4, List.of(cases.get(index))).get(0);
        assertThat(alone.slotRecords())
            .as("%s", cases.get(index))
            .isEqualTo(together.get(index).slotRecords());
        assertThat(alone.stations()).isEqualTo(together.get(index).stations());
        assertThat(alone.pilots()).isEqualTo(together.get(index).pilots());
      }
    }
  }

  @Test
  void solversMeetTheSamePacketsAndNoneBeatsTheBound() {
    Scenario scenario =
        Drops.scenario(
            SMALL,
            "traffic.arrivals_per_slot=0.2",
            "algorithms=bound,deadline,newton,centralized,decentralized,jsfra,kaleva,wmmse,mrt,rzf");
    List<DropResult> results = Drops.run(1, scenario.cases());
    List<DropResult.Packet> bound = results.get(0).packets();
    assertThat(bound).hasSizeGreaterThan(30);
    for (DropResult result : results) {
      assertThat(result.packets()).hasSameSizeAs(bound);
      for (int i = 0; i < bound.size(); i++) {
        DropResult.Packet packet = result.packets().get(i);
        assertThat(packet.bits()).isEqualTo(bound.get(i).bits());
        assertThat(
                packet.latencySlots() == 0 || packet.latencySlots() >= bound.get(i).latencySlots())
            .isTrue();
      }
      assertThat(result.stations()).allMatch(station -> station.powerWatts() <= 3.16229);
    }
  }

  @Test
  void channelIsGeneratedOnceForAllCasesAndOnlyWhenNeeded() {
    Plugins.SteadyChannel.FILLS.set(0);
    Drops.first(
        ONE_LINK,
        "slots=40",
        "traffic={model='metronome', parameters.period=10}",
        "algorithms=bound,newton,mrt");
    assertThat(Plugins.SteadyChannel.FILLS).hasValue(4 * 6);
  }

  @Test
  void weightsAndClassesAreDealtWithinEachCell() {
    Scenario scenario =
        Drops.scenario(
            SMALL,
            "algorithms=bound",
            "network.weights=[1, 2, 4, 8]",
            "classes.quiet={share=0.25, traffic.arrivals_per_slot=0}");
    assertThat(scenario.cases().get(0).classNames()).containsExactly("quiet", "default");
    List<Double> firstUsersWeights = new ArrayList<>();
    for (int drop = 0; drop < 8; drop++) {
      List<DropResult.User> users = Drops.run(drop, scenario.cases()).get(0).users();
      for (List<DropResult.User> cell : List.of(users.subList(0, 4), users.subList(4, 8))) {
        assertThat(cell)
            .extracting(DropResult.User::weight)
            .containsExactlyInAnyOrder(1.0, 2.0, 4.0, 8.0);
        assertThat(cell)
            .filteredOn(user -> user.userClass() == 0)
            .singleElement()
            .matches(user -> user.throughputMbps() == 0);
      }
      firstUsersWeights.add(users.get(0).weight());
    }
    assertThat(firstUsersWeights.stream().distinct()).hasSizeGreaterThan(2);
  }

  @Test
  void eachClassIsJudgedByItsOwnDeadline() {
    Scenario scenario =
        Drops.scenario(
            ONE_LINK,
            "drops=1",
            "slots=40",
            "network.users_per_cell=2",
            "traffic={model='metronome', parameters.period=10}",
            "classes.urgent={users=[1], weight=3, qos.deadline_ms=5}");
    assertThat(Drops.summaries(scenario).get(0).classes())
        .extracting(own -> own.name() + " " + own.packets() + " " + own.outage().value())
        .containsExactly("urgent 4 1.0", "default 3 0.0");
    assertThat(Drops.run(0, scenario.cases()).get(0).users())
        .extracting(DropResult.User::weight)
        .containsExactly(1.0, 3.0);
  }

  /**
   * Two users that are alike share one antenna, so the best is to give each whole sub-channels. The
   * rival has three times the weight, and the first user gets either form of (8) and no more. The
   * lowest floor takes two sub-channels too, on which 1806 bits are worth their power.
   */
  @ParameterizedTest
  @CsvSource({
    "qos.rate_formula=printed, 3193.557885",
    "qos.rate_formula=exact, 2326.360016",
    "qos.min_rate_mbps=1.5, 1500"
  })
  void floorIsTheChosenFormOfEquationEight(String floor, double floorBits) {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=1",
            "algorithms=auto",
            "solver.iterations=300",
            "channel.parameters.rate=8",
            "network={users_per_cell=2, subchannels=4}",
            "traffic={model='metronome', parameters.period=100}",
            "classes.hog={users=[1], weight=3, traffic.model='full', qos.min_rate_mbps=0}",
            floor);
    double[] best = bestSplit(floorBits);
    for (int user = 0; user < best.length; user++) {
      assertThat(result.slotRecords().get(user).rateBits())
          .isCloseTo(best[user], withinPercentage(0.1));
    }
  }

  /**
   * Tries every split of the four sub-channels, each with weighted water-filling above the floor,
   * and returns the bits of both users. All the power on one sub-channel gives an SNR of 255.
   */
  private static double[] bestSplit(double floorBits) {
    double[] best = {0, 0};
    for (int taken = 1; taken < 4; taken++) {
      int left = 4 - taken;
      double level = (255 + 4.0) / (taken + 3 * left);
      double snr = Math.max(level, Math.pow(2, floorBits / 180 / taken)) - 1;
      double[] bits = {bits(taken, snr), bits(left, (255 - taken * snr) / left)};
      if (taken * snr < 255 && bits[0] + 3 * bits[1] > best[0] + 3 * best[1]) {
        best = bits;
      }
    }
    return best;
  }

  private static double bits(int subchannels, double snr) {
    return 180 * subchannels * Math.log1p(snr) / Math.log(2);
  }

  @Test
  void chargedPilotsComeOutOfTheData() {
    String[] charged = {
      "drops=1",
      "slots=10",
      "traffic.model=full",
      "algorithms=wmmse",
      "solver={iterations=9, inner_iterations=2}",
      "sweep.solver.charge_pilots=[false, true]"
    };
    List<Summary> summaries = Drops.summaries(Drops.scenario(ONE_LINK, charged));
    assertThat(summaries)
        .allMatch(summary -> summary.pilotsPerSlot() == 2 * 18 && summary.warning().isEmpty());
    assertThat(summaries.get(0).symbolsLostShare()).isZero();
    assertThat(summaries.get(1).symbolsLostShare()).isCloseTo(0.2, within(1e-12));
    assertThat(summaries.get(1).throughputMbps()).isCloseTo(0.8 * 1.8, within(1e-4));
  }

  @Test
  void slotsThatPilotsFillCarryNothingAndAreWarnedOf() {
    Summary summary =
        Drops.summaries(
                Drops.scenario(
                    ONE_LINK,
                    "drops=1",
                    "slots=3",
                    "traffic.model=full",
                    "algorithms=decentralized",
                    "solver.charge_pilots=true"))
            .get(0);
    assertThat(summary.throughputMbps()).isZero();
    assertThat(summary.warning())
        .hasValueSatisfying(text -> assertThat(text).contains("pilots filled 100% of the slots"));
  }

  @Test
  void chargedPilotsDoNotLeaveAPacketsTailBehind() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=30",
            "algorithms=newton",
            "solver.charge_pilots=true",
            "traffic={model='metronome', parameters.period=10, packet_bits=500}");
    assertThat(result.packets()).hasSize(3).allMatch(packet -> packet.latencySlots() == 1);
  }

  @Test
  void exchangeIsTracedForTheFirstBusySlots() {
    DropResult result =
        Drops.first(
            SMALL,
            "slots=10",
            "traffic.arrivals_per_slot=0.5",
            "algorithms=[{solver='decentralized', message_passing=true}]",
            "output={exchange=true, exchange_slots=2}");
    assertThat(result.exchange().stream().map(DropResult.Exchange::slot).distinct())
        .containsExactly(0, 1);
    assertThat(result.exchange().stream().map(DropResult.Exchange::kind).distinct())
        .containsExactlyInAnyOrder(
            "forward_pilots", "backward_pilots", "backward_weights", "backhaul");
    assertThat(result.backhaulValues()).isPositive();
  }

  /** One antenna at full power has no use for channel knowledge: its rate is the true channel's. */
  @Test
  void bitsAreServedOnTheTrueChannel() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=20",
            "traffic.model=full",
            "algorithms=mrt",
            "channel.csi_error_db=-3");
    assertThat(result.slotRecords())
        .allSatisfy(slot -> assertThat(slot.rateBits()).isCloseTo(1800, within(1e-6)));
  }

  /** A beam matched to the estimate gathers rho^2 of the gain of many antennas. */
  @Test
  void estimatesHaveTheStatedCorrelation() {
    DropResult result =
        Drops.first(
            ONE_LINK,
            "slots=20",
            "traffic.model=full",
            "algorithms=mrt",
            "network.tx_antennas=512",
            "channel.csi_error_db=-5.7");
    double gathered =
        result.slotRecords().stream()
            .mapToDouble(slot -> Math.pow(2, slot.rateBits() / 180) / (1023 * 512))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(gathered)).isCloseTo(0.865, within(0.005));
  }
}
