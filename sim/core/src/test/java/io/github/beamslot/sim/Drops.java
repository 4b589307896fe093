package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Runs small scenarios for tests. */
final class Drops {
  /** One user and one antenna at each end, carrying 1800 bits a slot. */
  static final String ONE_LINK =
      """
      algorithms = ["bound"]
      output = { packets = true, slots = true }
      channel = { model = "steady", parameters.rate = 10 }
      network = { sites = 1, users_per_cell = 1, tx_antennas = 1, rx_antennas = 1, subchannels = 1 }
      """;

  private Drops() {}

  static Scenario scenario(String toml, String... overrides) {
    Scenario scenario = Scenario.parse(toml, Path.of(""), List.of(overrides));
    scenario.check();
    return scenario;
  }

  static List<DropResult> run(int drop, List<Case> cases) {
    try (DropSimulator simulator = new DropSimulator("simd", 1)) {
      return simulator.simulate(drop, cases);
    }
  }

  static DropResult first(String toml, String... overrides) {
    return run(0, scenario(toml, overrides).cases()).get(0);
  }

  /** Returns a scenario whose one algorithm is a policy named mine. */
  static Scenario withPolicy(
      Function<PolicyContext, Policy> maker, String toml, String... overrides) {
    List<String> all = new ArrayList<>(List.of("algorithms=mine"));
    all.addAll(List.of(overrides));
    Scenario scenario =
        Scenario.parse(toml, Path.of(""), all).withPolicies(List.of(new Given("mine", "1", maker)));
    scenario.check();
    return scenario;
  }

  record Given(String name, String revision, Function<PolicyContext, Policy> maker)
      implements PolicyProvider {
    @Override
    public Policy create(PolicyContext context) {
      return maker.apply(context);
    }
  }

  static void assertSame(DropResult actual, DropResult expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(expected);
  }

  static List<Summary> summaries(Scenario scenario) {
    List<SummaryAccumulator> sums = scenario.cases().stream().map(SummaryAccumulator::new).toList();
    try (DropSimulator simulator = new DropSimulator("simd", 1)) {
      for (int drop = 0; drop < scenario.drops(); drop++) {
        List<DropResult> results = simulator.simulate(drop, scenario.cases());
        for (int index = 0; index < sums.size(); index++) {
          sums.get(index).add(results.get(index));
        }
      }
    }
    return sums.stream().map(SummaryAccumulator::summary).toList();
  }
}
