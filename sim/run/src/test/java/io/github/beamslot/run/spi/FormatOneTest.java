package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.files;
import static io.github.beamslot.run.spi.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that format 1 wrote. They are never regenerated, and no solver's numbers matter here. */
class FormatOneTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");
  private static final Path RUN = FIXTURES.resolve("run");

  @TempDir Path folder;
  private final Runs runs = new Runs();

  @Test
  void everyStoredFieldIsRead() throws IOException {
    List<Path> units = files(RUN, ".json.gz");
    assertThat(units).hasSize(2);
    for (Path file : units) {
      byte[] stored = Files.readAllBytes(file);
      assertHolds(tree(UnitFile.decode(stored, file).encode()), tree(stored), "");
    }
  }

  @Test
  void theRunGivesItsTablesAgain() throws IOException {
    assertThat(Merger.merge(List.of(RUN), folder, false, false, runs).isPartial()).isFalse();

    assertThat(files(RUN, ".csv")).hasSize(7);
    for (Path table : files(RUN, ".csv")) {
      List<CSVRecord> before = rows(table);
      List<CSVRecord> now = rows(folder.resolve(table.getFileName()));
      assertThat(now).isNotEmpty().hasSameSizeAs(before);
      for (int row = 0; row < before.size(); row++) {
        Map<String, String> cells = before.get(row).toMap();
        // An interval is an estimate that a release may improve, and is not stored.
        cells.keySet().removeAll(List.of("outage_low", "outage_high"));
        // The label of an earlier revision says so.
        assertThat(now.get(row).get("algorithm")).startsWith(cells.remove("algorithm"));
        assertThat(now.get(row).toMap()).containsAllEntriesOf(cells);
      }
    }
  }

  @Test
  void theRunCanBeExtended() {
    Run before = Merger.merge(List.of(RUN), folder, false, false, runs);
    long outdated = before.labels().stream().filter(label -> label.contains("revision")).count();
    Scenario longer = Scenario.load(RUN.resolve("scenario.toml").toString(), List.of("drops=3"));

    assertThat(runs.run(longer, folder, 1, Shard.WHOLE, false).isPartial()).isFalse();
    assertThat(runs.computed).hasValue(longer.cases().size() + 2 * (int) outdated);
  }

  @Test
  void theScenarioMeansWhatItDid() {
    Scenario scenario = Scenario.load(FIXTURES.resolve("study.toml").toString(), List.of());
    Run run = runs.run(scenario, folder, 1, Shard.WHOLE, false);

    assertThat(scenario.labels()).containsExactly("rzf", "jsfra q=1");
    assertThat(scenario.cases()).extracting(Case::deadlineMs).containsExactly(3.0, 3.0, 5.0, 5.0);
    // Each of two drops counts the trace's packets but the last, which comes too near the end.
    assertThat(run.summaries()).allMatch(summary -> summary.packets() == 2 * 3);
  }

  /** A later release may write more fields, but must keep these. */
  private static void assertHolds(JsonNode now, JsonNode stored, String path) {
    if (stored.isObject()) {
      for (Map.Entry<String, JsonNode> field : stored.properties()) {
        assertHolds(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey());
      }
    } else if (stored.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(stored.size());
      for (int index = 0; index < stored.size(); index++) {
        assertHolds(now.get(index), stored.get(index), path + "/" + index);
      }
    } else {
      assertThat(now).as(path).isEqualTo(stored);
    }
  }

  private static JsonNode tree(byte[] gzipped) throws IOException {
    return Format.JSON.readTree(new GZIPInputStream(new ByteArrayInputStream(gzipped)));
  }
}
