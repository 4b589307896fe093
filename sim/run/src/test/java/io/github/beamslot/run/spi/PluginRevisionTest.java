package io.github.beamslot.run.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.policy.Policy;
import io.github.beamslot.policy.PolicyContext;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.policy.Transmission;
import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginRevisionTest {
  private record Silent(String name, String revision) implements PolicyProvider {
    @Override
    public Policy create(PolicyContext context) {
      return slot -> Transmission.silence();
    }
  }

  @TempDir Path folder;
  private final Runs runs = new Runs();

  @Test
  void anEditedSourceIsComputedAnewAndTheOtherAlgorithmIsKept() {
    run("source-ab12");
    run("source-ab12");
    assertThat(runs.computed).hasValue(0);

    assertThat(run("source-cd34").revisions()).startsWith("source-cd34", "1");
    assertThat(runs.computed).hasValue(6 * 2);
  }

  @Test
  void finishedResultsOfANumberedRevisionStand() {
    run("7");
    assertThat(run("8").labels()).startsWith("mine (revision 7)", "mrt");
    assertThat(runs.computed).hasValue(0);
  }

  @Test
  void theTablesAreMadeAgainWithoutThePlugin() throws IOException {
    run("source-ab12");
    Map<String, String> before = Runs.tables(folder);
    Merger.redraw(folder, runs);

    assertThat(Runs.tables(folder)).isEqualTo(before);
  }

  private Run run(String revision) {
    Scenario scenario =
        Scenario.parse(Runs.tiny().toToml(), Path.of(""), List.of("algorithms=mine,mrt"))
            .withPolicies(List.of(new Silent("mine", revision)));
    return runs.run(scenario, folder, 1, Shard.WHOLE, false);
  }
}
