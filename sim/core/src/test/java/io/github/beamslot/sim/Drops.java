package io.github.beamslot.sim;

import java.nio.file.Path;
import java.util.List;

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
