package io.github.beamslot.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** The table is part of the summary that release 0.1 gave. It is never regenerated. */
class ReleasedNumbersTest {
  private static final Path FIXTURES = Path.of("src/test/resources/release-0.1");

  /** Leaves room for another order of sums in the kernels and the channel. */
  private static final double PERCENT = 1e-4;

  @Test
  void everySolverGivesTheNumbersOfTheFirstRelease() throws IOException {
    Scenario scenario = Scenario.load(FIXTURES.resolve("solvers.toml").toString(), List.of());
    List<Summary> summaries = Drops.summaries(scenario);
    List<CSVRecord> rows =
        CSVParser.parse(
                Files.readString(FIXTURES.resolve("solvers.csv")),
                CSVFormat.DEFAULT.builder().setHeader().get())
            .getRecords();
    assertThat(rows).hasSize(20).hasSameSizeAs(summaries);
    for (int index = 0; index < rows.size(); index++) {
      Summary summary = summaries.get(index);
      CSVRecord row = rows.get(index);
      assertThat(scenario.cases().get(index).label()).isEqualTo(row.get("algorithm"));
      Map.of(
              "packets", (double) summary.packets(),
              "outage", summary.outage().value(),
              "throughput_mbps", summary.throughputMbps(),
              "power_w", summary.powerWatts(),
              "pilots_per_slot", summary.pilotsPerSlot())
          .forEach(
              (column, value) ->
                  assertThat(value)
                      .as("%s of %s", column, row)
                      .isCloseTo(Double.parseDouble(row.get(column)), withinPercentage(PERCENT)));
    }
  }
}
