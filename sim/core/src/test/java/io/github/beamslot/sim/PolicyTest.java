package io.github.beamslot.sim;

import static io.github.beamslot.sim.Drops.ONE_LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.SlotView;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.spi.FailedSlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
  private static final String SMALL =
      """
      slots = 15
      solver = { iterations = 2, inner_iterations = 2 }
      network = { sites = 2, users_per_cell = 3, tx_antennas = 2 }
      traffic.arrivals_per_slot = 0.15
      qos.deadline_ms = 4
      output = { packets = true, slots = true }
      """;

  /** 35 dBm. */
  private static final double FULL_AMPLITUDE = Math.sqrt(Math.pow(10, 0.5));

  @TempDir Path folder;

  @Test
  void codeWithAStateNeitherDependsOnOtherCasesAndDropsNorHarmsThem() {
    List<Case> cases =
        Drops.scenario(
                SMALL,
                "algorithms=['wmmse', 'lottery', 'alternating', {solver='lottery', parameters.stake=50}, 'newton', 'bound']",
                "sweep.channel.csi_error_db=[-inf, -10]")
            .cases();
    try (DropSimulator used = new DropSimulator("simd", 1)) {
      used.simulate(0, cases);
      List<DropResult> together = used.simulate(3, cases);
      for (int index = 0; index < cases.size(); index++) {
        Drops.assertSame(together.get(index), Drops.run(3, List.of(cases.get(index))).get(0));
      }
      assertThat(together.get(1).slotRecords()).isNotEqualTo(together.get(3).slotRecords());
    }
  }

  @Test
  void aPolicySeesEachPacketAndWhatCameOfTheSlotBefore() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.csv"), "slot,user,bits\n0,0,4000\n1,0,500\n");
    List<double[]> tables = new ArrayList<>();
    List<Double> sentBits = new ArrayList<>();
    List<Integer> late = new ArrayList<>();
    Policy watcher =
        slot -> {
          tables.add(slot.packets(0).table());
          sentBits.add(Math.rint(slot.previous().sentBits()[0]));
          late.add(slot.previous().latePackets()[0]);
          return Transmission.of(new double[] {FULL_AMPLITUDE, 0});
        };
    Drops.run(
        0,
        Drops.withPolicy(
                context -> watcher,
                ONE_LINK,
                "slots=4",
                "qos.deadline_ms=2",
                "traffic.model=trace",
                "traffic.file=" + trace)
            .cases());
    assertThat(tables.get(1))
        .containsExactly(new double[] {4000, 2200, 1, 1, 500, 500, 0, 2}, within(1e-6));
    assertThat(tables.get(3)).isEmpty();
    assertThat(sentBits).containsExactly(0.0, 1800.0, 1800.0, 900.0);
    assertThat(late).containsExactly(0, 0, 1, 0);
  }

  @Test
  void aPolicySeesEstimatesAndIsJudgedOnTheTruthWhateverItsSolutionClaims() {
    List<Double> gains = new ArrayList<>();
    DropResult result =
        Drops.run(
                0,
                Drops.withPolicy(
                        context ->
                            slot -> {
                              gains.add(slot.problem().channels()[0]);
                              Problem noiseless =
                                  slot.problem().toBuilder().noiseWatts(1e-30).build();
                              return Transmission.of(context.solver("mrt").solve(noiseless));
                            },
                        ONE_LINK,
                        "slots=5",
                        "traffic.model=full",
                        "sweep.channel.csi_error_db=[-10, -inf]")
                    .cases())
            .get(1);
    assertThat(gains.stream().distinct()).as("five estimates and the steady truth").hasSize(6);
    assertThat(result.slotRecords())
        .hasSize(5)
        .allSatisfy(slot -> assertThat(slot.rateBits()).isCloseTo(1800, within(1e-6)));
  }

  @ParameterizedTest
  @CsvSource({"2, NaN, it must be finite", "2, 1.8, its budget is", "4, 1, hold 4 doubles"})
  void badPrecodersAreRefusedWithTheirSlot(int length, double amplitude, String cause) {
    double[] bad = new double[length];
    bad[0] = amplitude;
    Scenario scenario =
        Drops.withPolicy(
            context -> slot -> slot.index() < 3 ? Transmission.silence() : Transmission.of(bad),
            ONE_LINK);
    assertThatThrownBy(() -> Drops.run(0, scenario.cases()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine, slot 3: ", cause);
  }

  @Test
  void anExceptionReachesTheCallerAsItselfAndThePolicyIsClosed() {
    ArithmeticException thrown = new ArithmeticException("mine");
    AtomicInteger closings = new AtomicInteger();
    Policy failing =
        new Policy() {
          @Override
          public Transmission decide(SlotView slot) {
            if (slot.index() == 7) {
              throw thrown;
            }
            return Transmission.silence();
          }

          @Override
          public void close() {
            closings.incrementAndGet();
          }
        };
    assertThatThrownBy(() -> Drops.run(2, Drops.withPolicy(context -> failing, ONE_LINK).cases()))
        .isSameAs(thrown);
    assertThat(FailedSlot.of(thrown).orElseThrow()).hasMessage("mine failed in slot 7 of drop 2");
    assertThat(closings).hasValue(1);
  }

  @Test
  void parametersAndRevisionsReachThePolicyAndTheFingerprint() {
    List<Map<String, Object>> seen = new ArrayList<>();
    Function<PolicyContext, Policy> maker =
        context -> {
          seen.add(context.parameters());
          return slot -> Transmission.silence();
        };
    Scenario scenario =
        Drops.withPolicy(
            maker,
            ONE_LINK,
            "slots=1",
            "algorithms=[{solver='mine', parameters={a=2.0, b='x', c=[0.5, true]}}]",
            "sweep.solver.parameters.d=[1, 2]");
    Drops.run(0, scenario.cases());
    assertThat(seen)
        .hasSize(2)
        .endsWith(Map.of("a", 2L, "b", "x", "c", List.of(0.5, true), "d", 2L));
    assertThat(scenario.labels()).containsExactly("mine a=2 b=x c=[0.5, true]");

    Scenario stored = Scenario.parse(scenario.toToml(), Path.of(""), List.of());
    String text = scenario.cases().get(0).canonicalText();
    assertThat(stored.cases().get(0).revision()).isEmpty();
    assertThat(stored.cases().get(0).canonicalText())
        .isEqualTo(text)
        .isNotEqualTo(stored.cases().get(1).canonicalText());
    assertThat(
            stored
                .withPolicies(List.of(new Drops.Given("mine", "edited", maker)))
                .cases()
                .get(0)
                .canonicalText())
        .isNotEqualTo(text);
  }

  @Test
  void aPolicyKeepsTheNameOfABuiltInSolverWithANote() {
    Scenario scenario =
        Drops.scenario(ONE_LINK, "algorithms=newton", "traffic.model=full", "slots=1")
            .withPolicies(
                List.of(new Drops.Given("newton", "1", context -> slot -> Transmission.silence())));
    assertThat(scenario.warnings()).anyMatch(text -> text.contains("'newton' is your own policy"));
    assertThat(Drops.run(0, scenario.cases()).get(0).users().get(0).throughputMbps()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[{solver='deadline', scheduler='pf'}] | takes no scheduler",
        "[{solver='newton', parameters.alpha=1}] | newton takes no parameters",
        "[{solver='lottery', parameters=3}] | it must be a table",
        "[{solver='mrt', scheduler='max_weight'}] | pf suits full buffers",
        "[{solver='mrt', scheduler='roundrobin'}] | did you mean 'round_robin'",
        "lotery | did you mean 'lottery'"
      })
  void whatWouldBeIgnoredIsRefused(String algorithms, String cause) {
    assertThatThrownBy(
            () -> Drops.scenario(ONE_LINK, "traffic.model=full", "algorithms=" + algorithms))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
