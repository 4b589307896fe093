package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.files;
import static io.github.beamslot.run.spi.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.sim.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two drops of rzf, deadline, newton and charged pilots from release 0.1. Never regenerated. */
class FirstReleaseTest {
  private static final Path STORED = Path.of("src/test/resources/release-0.1");

  @TempDir Path folder;
  private final Runs runs = new Runs();

  @BeforeEach
  void copyTheStoredRun() throws IOException {
    Runs.copy(STORED, folder);
  }

  @Test
  void itOpensWithItsNumbersAndSaysWhichAreOutdated() throws IOException {
    Run run = Merger.redraw(folder, runs);

    assertThat(run.revisions()).startsWith("1", "4", "1", "1");
    assertThat(run.labels())
        .startsWith(
            "rzf (revision 1: leakage)", "deadline (revision 4)", "newton", "charged (revision 1)");
    for (String table : List.of("summary.csv", "users.csv", "latency.csv")) {
      List<CSVRecord> before = rows(STORED.resolve(table));
      List<CSVRecord> after = rows(folder.resolve(table));
      assertThat(after).hasSameSizeAs(before);
      for (int row = 0; row < before.size(); row++) {
        Map<String, String> cells = before.get(row).toMap();
        cells.keySet().removeAll(List.of("algorithm", "outage_low", "outage_high"));
        assertThat(after.get(row).toMap()).containsAllEntriesOf(cells);
      }
    }
  }

  @Test
  void moreDropsKeepNewtonAndRenewTheOutdated(@TempDir Path fresh) throws IOException {
    List<Path> units = files(folder, ".json.gz");

    Run run = runs.run(scenario("drops=3"), folder, 1, Shard.WHOLE, false);

    assertThat(runs.computed).hasValue(2 * (3 + 3 + 1 + 3));
    assertThat(run.labels()).startsWith("rzf", "deadline", "newton", "charged");
    assertThat(files(folder, ".json.gz")).containsAll(units);
    runs.run(scenario("drops=3"), fresh, 1, Shard.WHOLE, false);
    assertThat(column(folder, "outage")).isEqualTo(column(fresh, "outage"));
  }

  @Test
  void finishedResultsAreRenewedOnlyOnRequest() {
    assertThat(runs.run(scenario(), folder, 1, Shard.WHOLE, false).outdatedWarning()).isPresent();
    assertThat(runs.computed).hasValue(0);

    RunOptions renew = new RunOptions(Workers.local("simd", 1), Shard.WHOLE, false, true, "");
    assertThat(Runner.run(scenario(), folder, renew, runs).outdatedWarning()).isEmpty();
  }

  @Test
  void aUsersOwnFileWithTheNameOfANewTableIsKept() throws IOException {
    Files.writeString(folder.resolve("comparisons.csv"), "mine");
    Merger.redraw(folder, runs);
    Merger.redraw(folder, runs);

    assertThat(folder.resolve("1-comparisons.csv")).hasContent("mine");
    assertThat(folder.resolve("2-comparisons.csv")).doesNotExist();
  }

  private static List<String> column(Path run, String name) throws IOException {
    return rows(run.resolve("summary.csv")).stream().map(row -> row.get(name)).toList();
  }

  private static Scenario scenario(String... overrides) {
    return Scenario.load(STORED.resolve("scenario.toml").toString(), List.of(overrides));
  }
}
