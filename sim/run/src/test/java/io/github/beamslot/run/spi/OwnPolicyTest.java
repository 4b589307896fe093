package io.github.beamslot.run.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Solver;
import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnPolicyTest {
  @TempDir Path folder;
  private final Runs runs = new Runs();

  /** Its weights come from all that it has sent in the drop, and from its random stream. */
  private static final class Remembering implements PolicyProvider {
    @Override
    public String name() {
      return "remembering";
    }

    @Override
    public Policy create(PolicyContext context) {
      Solver solver = context.solver("newton");
      double[] sentBits = new double[context.users().size()];
      return slot -> {
        double[] weights = new double[sentBits.length];
        for (int user = 0; user < weights.length; user++) {
          sentBits[user] += slot.previous().sentBits()[user];
          weights[user] = (1 + context.random().nextDouble()) / (1000 + sentBits[user]);
        }
        return Transmission.of(solver.solve(slot.problem().toBuilder().weights(weights).build()));
      };
    }
  }

  @Test
  void aPolicyWithAStateGivesTheSameBytesForAnyThreadsAndShards() throws IOException {
    Scenario scenario = Runs.tiny("output.slots=true");
    scenario =
        Scenario.parse(scenario.toToml(), Path.of(""), List.of("algorithms=remembering,mrt"))
            .withPolicies(List.of(new Remembering()));
    runs.run(scenario, folder.resolve("one"), 1, Shard.WHOLE, false);
    runs.run(scenario, folder.resolve("three"), 3, Shard.WHOLE, false);
    runs.run(scenario, folder.resolve("a"), 2, Shard.parse("1/2"), false);
    runs.run(scenario, folder.resolve("b"), 2, Shard.parse("2/2"), false);
    Merger.merge(
        List.of(folder.resolve("b"), folder.resolve("a")),
        folder.resolve("merged"),
        false,
        false,
        runs);

    assertThat(Runs.tables(folder.resolve("one")).get("slots.csv")).contains("remembering");
    assertThat(Runs.tables(folder.resolve("one")))
        .isEqualTo(Runs.tables(folder.resolve("three")))
        .isEqualTo(Runs.tables(folder.resolve("merged")));
  }
}
