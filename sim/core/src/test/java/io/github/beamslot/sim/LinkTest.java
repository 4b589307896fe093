package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.policy.Outcome;
import io.github.beamslot.policy.PacketList;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The links {@code gap} and {@code nr} and the TDD pattern, against results worked out by hand. */
class LinkTest {
  private static final String GAP = "link={gap_db=3, max_bits_per_symbol=7.4063}";

  /** Two cells of the paper's kind, with estimates that make blocks fail. */
  private static final String SMALL =
      """
      slots = 120
      algorithms = ["newton"]
      output = { packets = true, slots = true }
      network = { sites = 2, users_per_cell = 3, tx_antennas = 4, subchannels = 2 }
      traffic = { arrivals_per_slot = 0.3, packet_bits = 1000, sizes = "fixed" }
      link.model = "nr"
      """;

  /** One user and one antenna at each end, on one resource block. */
  private static DropResult flat(double snrDb, String... overrides) {
    List<String> all = new ArrayList<>(List.of("algorithms=mrt", "traffic.model=full", "slots=20"));
    all.add("channel.parameters.rate=" + log2(1 + Math.pow(10, snrDb / 10)));
    all.addAll(List.of(overrides));
    return Drops.first(Drops.ONE_LINK, all.toArray(String[]::new));
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  private static double metric(DropResult result, String name) {
    return result.metrics().getOrDefault(name, 0.0);
  }

  @Test
  void aGapCostsItsDecibelsAndTheLimitSavesPower() {
    DropResult weak = flat(13, "link.model=gap", "link.gap_db=3");
    assertThat(weak.slotRecords().get(0).servedBits()).isCloseTo(180 * log2(11), within(1e-6));
    DropResult strong = flat(40, "link.model=gap", "link.max_bits_per_symbol=4");
    assertThat(strong.slotRecords().get(0).servedBits()).isCloseTo(180 * 4, within(1e-6));
    assertThat(strong.stations().get(0).powerWatts() / weak.stations().get(0).powerWatts())
        .isCloseTo(15 / 1e4, withinPercentage(0.2));
  }

  /** The streams' SINRs must add up to the rate (3), whatever the solver and the kept links. */
  @ParameterizedTest
  @CsvSource({"mrt,0", "zf,0", "wmmse,0", "decentralized,0", "newton,1"})
  void noGapAndNoLimitIsThePapersLink(String solver, int neighbours) {
    List<DropResult> results =
        Drops.run(
            0,
            Drops.scenario(
                    SMALL,
                    "slots=2",
                    "algorithms=" + solver,
                    "channel.neighbours=" + neighbours,
                    "traffic.model=full",
                    "sweep.link.model=shannon,gap")
                .cases());
    for (int user = 0; user < 6; user++) {
      assertThat(results.get(1).users().get(user).throughputMbps())
          .isCloseTo(results.get(0).users().get(user).throughputMbps(), within(1e-4));
    }
  }

  /** MCS 14 of table 2 needs 12.9 dB in so short a block, and MCS 15 a decibel more. */
  @Test
  void nrSendsTheLargestBlockThatMeetsTheTarget() {
    DropResult result = flat(13.5, "link.model=nr", "link.outer_step_db=0");
    assertThat(metric(result, "blocks_at_mcs_14")).isPositive().isEqualTo(metric(result, "blocks"));
    assertThat(result.slotRecords().get(0).servedBits()).isEqualTo(480); // 132 x 6 x 616 / 1024
  }

  @Test
  void nrSpendsNoPowerFarPastTheTopMcs() {
    DropResult result = flat(60, "link.model=nr");
    // On one resource block, MCS 26 and 27 both round up to 984 bits. The first needs 24.5 dB.
    assertThat(metric(result, "blocks_at_mcs_26")).isEqualTo(20);
    assertThat(Objects.requireNonNull(result.userMetrics().get("sinr_db"))[0])
        .isCloseTo(24.5 + 3, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.02})
  void theOuterLoopSettlesAtItsTarget(double target) {
    String[] noisy = {
      "link.model=nr",
      "channel.csi_error_db=-10",
      "link.bler_target=" + target,
      "slots=6000",
      "warmup_slots=200",
      "output.slots=false",
      "link.outer_step_db=0.5"
    };
    DropResult result = flat(15, noisy);
    assertThat(metric(result, "failed_blocks") / metric(result, "blocks"))
        .isCloseTo(target, withinPercentage(10));
    noisy[noisy.length - 1] = "link.outer_step_db=0";
    DropResult without = flat(15, noisy);
    assertThat(metric(without, "failed_blocks") / metric(without, "blocks"))
        .isGreaterThan(2 * target);
  }

  /**
   * Packets of 24 bits fit the lowest MCS on one resource block: QPSK at rate 120/1024, 40 bits
   * with the checksum. By the formula, mu = 10 lg(2^0.4 - 1) + 1.02 + 10 lg(5 x 120/1024) = -6.2566
   * dB and sigma = 1.2872 dB. At 0.1 dB above mu, Q(0.0777) = 0.4690 fail once, and with 3.01 dB
   * from either kind of combining Q(2.4164) = 0.0078 fail twice.
   */
  @ParameterizedTest
  @ValueSource(strings = {"chase", "incremental"})
  void harqGivesTheLatenciesWorkedOutByHand(String combining) {
    int packets = 5000;
    DropResult result =
        flat(
            -6.1566,
            "link.model=nr",
            "link.combining=" + combining,
            "link.bler_target=0.5",
            "link.outer_step_db=0",
            "link.harq_round_trip_slots=3",
            "link.harq_transmissions=2",
            "traffic.model=periodic",
            "traffic.period_ms=4",
            "traffic.packet_bits=24",
            "qos.deadline_ms=4",
            "output.slots=false",
            "slots=" + 4 * packets);
    long[] counts = result.latencyCounts();
    assertThat(counts).hasSize(5);
    assertThat(counts[2] + counts[3]).isZero();
    // Three standard deviations each.
    assertThat((double) counts[1] / packets).isCloseTo(1 - 0.4690, within(0.021));
    assertThat((double) counts[4] / packets).isCloseTo(0.4690 - 0.0078, within(0.021));
    assertThat((double) result.undelivered() / packets).isCloseTo(0.0078, within(0.0037));
    assertThat(result.users().get(0).late()).isEqualTo(result.undelivered());
    assertThat(metric(result, "retransmissions"))
        .isCloseTo(metric(result, "failed_blocks"), within(1.0));
    assertThat(Objects.requireNonNull(result.userMetrics().get("perceived_mbps"))[0])
        .isCloseTo(0.024 * (0.5310 + 0.4612 / 4), withinPercentage(3));
  }

  @Test
  void everyBitIsDeliveredQueuedInFlightOrLost() {
    Random random = new Random(20);
    double lostInAll = 0;
    double mostInFlight = 0;
    for (int trial = 0; trial < 12; trial++) {
      Case drawn =
          Drops.scenario(
                  SMALL,
                  "slots=60",
                  "algorithms=" + List.of("newton", "deadline", "rzf", "jsfra").get(trial % 4),
                  "solver.iterations=2",
                  "solver.scheduler=" + List.of("none", "max_weight", "edf").get(trial % 3),
                  "channel.csi_error_db=" + (-5 - random.nextInt(15)),
                  "channel.csi_delay_slots=" + random.nextInt(5),
                  "traffic.packet_bits=" + (50 + random.nextInt(3000)),
                  "qos.deadline_ms=" + (1 + random.nextInt(10)),
                  "qos.discard_late=" + random.nextBoolean(),
                  "link.pattern=" + (random.nextBoolean() ? "D" : "DDSU"),
                  "link.combining=" + (random.nextBoolean() ? "chase" : "incremental"),
                  "link.harq_round_trip_slots=" + (1 + random.nextInt(6)),
                  "link.harq_transmissions=" + (1 + random.nextInt(4)))
              .cases()
              .get(0);
      double[] arrived = new double[6];
      double[] delivered = new double[6];
      double[] lost = new double[6];
      long[] packets = new long[6];
      long[] late = new long[6];
      try (Episode episode = Episode.open(drawn, trial)) {
        while (!episode.isDone()) {
          SlotView slot = episode.slot();
          double[] queued = slot.queueBits();
          double[] inFlight = slot.inFlightBits();
          double[] discarded = new double[6];
          for (int user = 0; user < 6; user++) {
            PacketList waiting = slot.packets(user);
            for (int i = waiting.size() - 1; i >= 0 && waiting.ageSlots(i) == 0; i--) {
              arrived[user] += waiting.bits(i);
              packets[user]++;
            }
            discarded[user] =
                arrived[user] - delivered[user] - lost[user] - queued[user] - inFlight[user];
            mostInFlight = Math.max(mostInFlight, inFlight[user]);
          }
          Outcome outcome = episode.step(episode.decide());
          for (int user = 0; user < 6; user++) {
            delivered[user] += outcome.deliveredBits()[user];
            lost[user] += outcome.lostBits()[user];
            late[user] += outcome.latePackets()[user];
            // What a slot discards as it begins is reported with its outcome.
            assertThat(discarded[user]).isBetween(0.0, outcome.lostBits()[user]);
            if (!episode.isDone()) {
              assertThat(
                      delivered[user]
                          + lost[user]
                          + queued[user]
                          - outcome.sentBits()[user]
                          + episode.slot().inFlightBits()[user])
                  .isEqualTo(arrived[user]);
            }
          }
        }
        DropResult result = episode.result();
        for (int user = 0; user < 6; user++) {
          int own = user;
          List<DropResult.Packet> log =
              result.packets().stream().filter(each -> each.user() == own).toList();
          assertThat(log).hasSize((int) packets[user]);
          assertThat(
                  log.stream()
                      .filter(each -> each.latencySlots() > 0)
                      .mapToDouble(DropResult.Packet::bits)
                      .sum())
              .isLessThanOrEqualTo(delivered[user]);
          assertThat(result.users().get(user).late()).isEqualTo(late[user]);
        }
        lostInAll += metric(result, "lost_blocks");
      }
    }
    assertThat(lostInAll).isPositive();
    assertThat(mostInFlight).isPositive();
  }

  /** A policy gives a flat link just the power for the rate that it is told to ask for. */
  @ParameterizedTest
  @ValueSource(strings = {"gap", "nr"})
  void theRateAskedForCarriesItsBits(String link) {
    Case flat =
        Drops.scenario(
                Drops.ONE_LINK,
                "link.model=" + link,
                GAP,
                "link.pattern=DS",
                "link.outer_step_db=0",
                "link.implementation_loss_db=2",
                "link.harq_transmissions=1",
                "traffic.model=full",
                "channel.parameters.rate=20",
                "slots=100")
            .cases()
            .get(0);
    try (Episode episode = Episode.open(flat, 0)) {
      for (double bits = 1; bits < 650; bits += 7) {
        SlotView slot = episode.slot();
        double share = (Math.pow(2, slot.rateFor(0, bits)) - 1) / (Math.pow(2, 20) - 1);
        double[] precoder = {Math.sqrt(share * slot.problem().powerWatts(0)), 0};
        assertThat(episode.step(Transmission.of(precoder)).sentBits()[0])
            .isBetween(bits - 1e-6, 1.3 * bits + 32);
      }
    }
  }

  /** Paced over four slots, a packet is less than the smallest block. */
  @Test
  void deadlineServesShortPacketsOfWeakUsersBesideFullBuffers() {
    Scenario urllc =
        Scenario.load(
            "urllc",
            List.of("algorithms=deadline", "slots=40", "warmup_slots=0", "solver.iterations=5"));
    DropResult result = Drops.run(0, urllc.cases()).get(0);
    assertThat(result.users())
        .anyMatch(user -> user.packets() > 0)
        .allMatch(user -> user.late() == 0);
  }

  /** One user has the network to itself, so only the request can leave its queue short. */
  @ParameterizedTest
  @CsvSource({"nr,newton", "nr,decentralized", "nr,deadline", "gap,newton", "gap,decentralized"})
  void queuesThatTheLinkCanEmptyAreEmptied(String link, String solver) {
    DropResult result =
        Drops.first(
            SMALL,
            "link.model=" + link,
            GAP,
            "algorithms=" + solver,
            "slots=300",
            "network.sites=1",
            "network.users_per_cell=1",
            "network.tx_antennas=8",
            "channel.indoor_fraction=0",
            "link.bler_target=0.001",
            "traffic.model=periodic",
            "traffic.period_ms=3",
            "traffic.sizes=exponential",
            "traffic.packet_bits=300");
    long[] counts = result.latencyCounts();
    assertThat(counts.length).isLessThanOrEqualTo(3);
    assertThat((double) counts[1]).isGreaterThan(0.95 * (double) result.users().get(0).packets());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gap", "nr"})
  void noPacketArrivesSoonerThanUnderTheBound(String link) {
    List<DropResult> results =
        Drops.run(
            0,
            Drops.scenario(
                    SMALL,
                    "link.model=" + link,
                    GAP,
                    "link.pattern=DDDSU",
                    "channel.csi_delay_slots=2",
                    "channel.extra_loss_db=15",
                    "algorithms=bound,newton,zf")
                .cases());
    List<DropResult.Packet> bound = results.get(0).packets();
    for (DropResult real : results.subList(1, 3)) {
      assertThat(real.packets()).hasSameSizeAs(bound).anyMatch(packet -> packet.latencySlots() > 0);

      for (int i = 0; i < bound.size(); i++) {
        int latency = real.packets().get(i).latencySlots();
        if (latency > 0) {
          assertThat(bound.get(i).latencySlots()).isBetween(1, latency);
        }
      }
    }
  }

  @Test
  void thePatternTakesItsShareOfTheSlots() {
    double whole = 180 * log2(11);
    assertThat(
            flat(10, "link.pattern=dddsu").slotRecords().stream()
                .limit(6)
                .mapToDouble(DropResult.Slot::servedBits)
                .toArray())
        .containsExactly(
            new double[] {whole, whole, whole, whole * 10 / 14, 0, whole}, within(1e-6));
    // 94 and 132 resource elements at the top MCS
    assertThat(
            flat(60, "link.pattern=SUD", "link.model=nr").slotRecords().stream()
                .limit(3)
                .map(DropResult.Slot::servedBits))
        .containsExactly(704.0, 0.0, 984.0);
  }

  @Test
  void aCaseDoesNotDependOnOtherCasesOrThreads() {
    List<Case> cases =
        Drops.scenario(
                SMALL,
                "slots=40",
                "algorithms=wmmse,newton",
                "channel.csi_error_db=-15",
                "channel.csi_period_slots=3",
                "sweep.channel.csi_delay_slots=0,2",
                GAP,
                "sweep.link.model=gap,nr")
            .cases();
    List<DropResult> together;
    try (DropSimulator simulator = new DropSimulator("simd", 2)) {
      together = simulator.simulate(1, cases);
    }
    for (int index = 0; index < cases.size(); index++) {
      Drops.assertSame(Drops.run(1, List.of(cases.get(index))).get(0), together.get(index));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "link.pattern=UUU, no downlink",
    "link.pattern=DDXU, made of D",
    "network.subchannel_khz=179, resource block",
    "link.bler_target=10, 0.1 for 10%",
    "link.mcs_table=4, from 1 to 3",
    "link.harq_round_trip_slots=0, from 1",
    "channel.csi_period_slots=0, from 1",
    "channel.csi_delay_slots=-1, from 0"
  })
  void impossibleSettingsAreRefusedWithTheirKey(String setting, String reason) {
    assertThatThrownBy(() -> Drops.scenario(SMALL, setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(setting.substring(0, setting.indexOf('=')), reason);
  }
}
