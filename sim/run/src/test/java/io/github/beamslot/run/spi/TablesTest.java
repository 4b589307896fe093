package io.github.beamslot.run.spi;

import static io.github.beamslot.run.spi.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.beamslot.sim.Scenario;
import io.github.beamslot.support.spi.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  private static final String LOAD = "traffic.arrivals_per_slot";

  @TempDir Path folder;
  private final Runs runs = new Runs();

  @Test
  void theSummaryCanBeWorkedOutFromTheLogs() throws IOException {
    runs.run(folder, "output.packets=true", "output.slots=true");

    List<CSVRecord> summaries = rows(folder.resolve("summary.csv"));
    assertThat(summaries).hasSize(4).anyMatch(row -> number(row, "outage") > 0);
    for (CSVRecord summary : summaries) {
      double[] latencies =
          rowsOf(summary, "packets.csv").stream()
              .filter(packet -> packet.get("counted").equals("true"))
              .mapToDouble(packet -> number(packet, "latency_ms"))
              .sorted()
              .toArray();
      int packets = latencies.length;
      double late = (double) Arrays.stream(latencies).filter(ms -> ms > 5).count();
      assertClose(summary, "packets", packets);
      assertClose(summary, "outage", late / packets);
      assertThat(number(summary, "latency_p50_ms")).isEqualTo(latencies[(packets - 1) / 2]);

      double slots = 6 * 30;
      assertClose(
          summary,
          "throughput_mbps",
          sum(summary, "slots.csv", row -> number(row, "served_bits")) / slots / 1e3);
      assertClose(
          summary, "power_w", sum(summary, "slots.csv", row -> number(row, "power_w")) / slots / 2);
      assertClose(summary, "packets", sum(summary, "latency.csv", row -> number(row, "packets")));
      assertClose(summary, "packets", sum(summary, "users.csv", row -> number(row, "packets")));
      assertClose(
          summary,
          "throughput_mbps",
          sum(summary, "users.csv", row -> number(row, "throughput_mbps")) / 6);
      assertThat(rowsOf(summary, "users.csv")).hasSize(6 * 4);
    }
  }

  @Test
  void theResolvedScenarioRepeatsTheRun() throws IOException {
    Run run = runs.run(folder.resolve("first"), "seed=9");
    Scenario again = Scenario.load(run.scenarioFile().toString(), List.of());
    runs.run(again, folder.resolve("second"), 1, Shard.WHOLE, false);

    assertThat(Runs.tables(folder.resolve("second"))).isEqualTo(Runs.tables(run.folder()));
  }

  @Test
  void labelsStayTextInEveryTable() throws IOException {
    runs.run(folder, "algorithms=[{solver='rzf', label='=SUM(1,2) \"é\"'}]");

    for (Path table : Runs.files(folder, ".csv")) {
      assertThat(rows(table))
          .isNotEmpty()
          .allMatch(row -> row.get("algorithm").equals("'=SUM(1,2) \"é\""));
    }
  }

  @Test
  void cellsAreWrittenPlainly() throws IOException {
    Path file = folder.resolve("cells.csv");
    try (Csv csv = new Csv(file, List.of("a"))) {
      csv.row("+x", " @x", "-1+1", "-5.7", "a;=1", "two\nlines");
      csv.row(0.1 + 0.2, 2e-3, 1e-15, 1e7, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, 7L, true);
      assertThat(file).doesNotExist();
      csv.commit();
    }

    assertThat(Files.readString(file))
        .isEqualTo(
            """
            a
            '+x,' @x,'-1+1,-5.7,"a;=1","two
            lines"
            0.3,0.002,1E-15,10000000,0,,-inf,7,true
            """);
  }

  private static void assertClose(CSVRecord row, String column, double expected) {
    assertThat(number(row, column)).as(column).isCloseTo(expected, withinPercentage(1e-6));
  }

  private double sum(CSVRecord summary, String table, ToDoubleFunction<CSVRecord> value)
      throws IOException {
    return rowsOf(summary, table).stream().mapToDouble(value).sum();
  }

  private List<CSVRecord> rowsOf(CSVRecord summary, String table) throws IOException {
    return rows(folder.resolve(table)).stream()
        .filter(row -> row.get("algorithm").equals(summary.get("algorithm")))
        .filter(row -> row.get(LOAD).equals(summary.get(LOAD)))
        .toList();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column).replace("inf", "Infinity"));
  }
}
