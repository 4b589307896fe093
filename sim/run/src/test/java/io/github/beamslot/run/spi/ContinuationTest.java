package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.files;
import static io.github.beamslot.run.spi.Runs.rows;
import static io.github.beamslot.run.spi.Runs.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Two drops of rzf and deadline that each earlier revision stored. They are never regenerated. */
@ParameterizedClass
@ValueSource(strings = {"deadline-revision-1", "deadline-revision-2", "deadline-revision-3"})
class ContinuationTest {
  private final Path stored;

  @TempDir Path folder;
  @TempDir Path fresh;
  private final Runs runs = new Runs();

  ContinuationTest(String name) {
    stored = Path.of("src/test/resources", name);
  }

  @BeforeEach
  void copyTheStoredRun() throws IOException {
    Runs.copy(stored, folder);
  }

  @Test
  void aFinishedRunKeepsItsNumbers() throws IOException {
    assertThat(Runner.folderFor(scenario(), Shard.WHOLE, folder)).isEqualTo(folder);
    run(folder, false);
    Merger.redraw(folder, runs);

    assertThat(runs.computed).hasValue(0);
    assertDeadlineIsAsStored();
    assertThat(runs.warnings)
        .hasSize(2)
        .allSatisfy(warning -> assertThat(warning).contains("earlier revision", "--renew"));
  }

  @Test
  void anotherSolverCanJoinIt() throws IOException {
    run(folder, false, "algorithms=rzf,deadline,mrt");

    assertThat(runs.computed).hasValue(2);
    assertDeadlineIsAsStored();
  }

  @Test
  void moreDropsReplaceTheEarlierRevisionInTheTablesAndDeleteNothing() throws IOException {
    List<Path> units = files(folder, ".json.gz");
    boolean rzfIsOutdated = !Run.open(folder).labels().contains("rzf");
    run(folder, false, "drops=3");
    assertThat(runs.computed).hasValue(3 + (rzfIsOutdated ? 3 : 1));
    assertThat(runs.warnings).anyMatch(warning -> warning.contains("computed anew"));
    assertThat(files(folder, ".json.gz")).containsAll(units);

    runs.warnings.clear();
    run(folder, false, "drops=3");
    assertThat(runs.computed).hasValue(0);
    assertThat(runs.warnings).noneMatch(warning -> warning.contains("revision"));

    run(fresh, false, "drops=3");
    assertThat(rows(folder.resolve("summary.csv")).get(1).toMap())
        .isEqualTo(rows(fresh.resolve("summary.csv")).get(1).toMap());
  }

  @Test
  void forceComputesThePresentRevision() throws IOException {
    run(folder, true);
    run(fresh, false);

    assertThat(tables(folder)).isEqualTo(tables(fresh));
    assertThat(runs.warnings).isEmpty();
  }

  @Test
  void aDamagedManifestIsStillMended() throws IOException {
    Files.writeString(folder.resolve("run.json"), "{");

    assertThat(run(folder, false).isPartial()).isFalse();
    assertThat(Run.open(folder).labels()).containsExactly("rzf", "deadline");
  }

  @Test
  void foldersOfTwoRevisionsAreNotMerged(@TempDir Path merged) {
    run(fresh, false);

    assertThatThrownBy(() -> Merger.merge(List.of(folder, fresh), merged, false, false, runs))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the revision of");
  }

  private void assertDeadlineIsAsStored() throws IOException {
    Map<String, String> cells = rows(stored.resolve("summary.csv")).get(1).toMap();
    cells.put(
        "algorithm",
        stored.getFileName().toString().replaceFirst("-revision-(.)", " (revision $1)"));
    cells.keySet().removeAll(List.of("outage_low", "outage_high"));
    assertThat(rows(folder.resolve("summary.csv")).get(1).toMap()).containsAllEntriesOf(cells);
  }

  private Run run(Path into, boolean force, String... overrides) {
    return runs.run(scenario(overrides), into, 1, Shard.WHOLE, force);
  }

  private Scenario scenario(String... overrides) {
    return Scenario.load(stored.resolve("scenario.toml").toString(), List.of(overrides));
  }
}
