package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.statistics.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonsTest {
  @TempDir Path folder;
  private final Runs runs = new Runs();

  @Test
  void comparisonsAndLoadsFollowFromTheSummary() throws IOException {
    runs.run(folder, "algorithms=mrt,decentralized", "qos.outage=0.15");
    double[] outages =
        rows(folder.resolve("summary.csv")).stream()
            .mapToDouble(row -> number(row, "outage"))
            .toArray();

    CSVRecord heavy =
        rows(folder.resolve("comparisons.csv")).stream()
            .filter(row -> row.get("metric").equals("outage") && row.get(1).equals("0.4"))
            .findFirst()
            .orElseThrow();
    assertThat(heavy.get("reference")).isEqualTo("mrt");
    assertThat(number(heavy, "difference")).isCloseTo(outages[3] - outages[2], within(1e-8));
    assertThat(number(heavy, "ratio")).isCloseTo(outages[3] / outages[2], within(1e-8));

    CSVRecord load = rows(folder.resolve("supported-load.csv")).get(1);
    assertThat(number(load, "supported_load"))
        .isCloseTo(0.1 + 0.3 * (0.15 - outages[1]) / (outages[3] - outages[1]), within(1e-8));
  }

  @Test
  void theFolderKeepsTheReferenceThatWasNamed() throws IOException {
    runs.run(folder);
    assertThatThrownBy(() -> Merger.redraw(folder, "nobody", runs))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("rzf, decentralized");
    Merger.redraw(folder, "decentralized", runs);
    runs.run(folder, "drops=7");

    assertThat(rows(folder.resolve("comparisons.csv")))
        .isNotEmpty()
        .allMatch(
            row ->
                row.get("algorithm").equals("rzf") && row.get("reference").equals("decentralized"));
  }

  @Test
  void aTableAsDataHasTheRowsOfItsFile() throws IOException {
    runs.run(folder, "output.packets=true");
    Run run = Run.open(folder);
    for (Table table :
        List.of(
            Table.SUMMARY, Table.USERS, Table.PACKETS, Table.COMPARISONS, Table.SUPPORTED_LOAD)) {
      List<CSVRecord> file = rows(folder.resolve(table.fileName()));
      DataTable data = run.table(table);
      assertThat(data.columns()).isEqualTo(file.get(0).getParser().getHeaderNames());
      assertThat(data.rows())
          .hasSameSizeAs(file)
          .allMatch(row -> row.size() == data.columns().size());
    }
    assertThat(run.table(Table.SUMMARY).rows().get(3)).startsWith("decentralized", 0.4, 6);
  }

  @Test
  void onlyQueuesThatKeepGrowingAreWarnedOf() {
    String[] light = {
      "algorithms=mrt",
      "slots=400",
      "sweep={}",
      "traffic.arrivals_per_slot=0.02",
      "traffic.packet_bits=300"
    };
    assertThat(runs.run(folder.resolve("light"), light).growthWarning()).isEmpty();

    Run heavy =
        runs.run(
            folder.resolve("heavy"),
            "algorithms=mrt",
            "slots=400",
            "sweep={}",
            "traffic.arrivals_per_slot=1");
    // Four users are offered 3 Mbit/s each, and what is not served piles up.
    double unserved = 1 - heavy.summaries().get(0).throughputMbps() / 12;
    assertThat(heavy.samples().get(0).value(Metric.BACKLOG_GROWTH))
        .isCloseTo(unserved, within(0.02));
    assertThat(heavy.growthWarning().orElseThrow()).contains("still growing", "mrt");
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
