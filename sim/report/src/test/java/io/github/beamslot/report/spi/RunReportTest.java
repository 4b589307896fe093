package io.github.beamslot.report.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.RunOptions;
import io.github.beamslot.run.spi.Runner;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
  private static final String SMALL =
      """
      drops = 3
      slots = 60
      algorithms = ["mrt", "bound"]
      network = { sites = 2, users_per_cell = 3, subchannels = 1 }
      channel.extra_loss_db = 10
      """;
  private static final String LOADS = "sweep.\"traffic.arrivals_per_slot\"=";

  @TempDir Path folder;

  @Test
  void figuresHoldTheSummariesAndThePageStandsAlone() throws IOException {
    Run run = run(LOADS + "[0.2, 0.05]");
    Document page = Jsoup.parse(RunReport.write(run));
    assertThat(page.select("h2").eachText())
        .containsExactly("Summary", "Outage", "Supported load", "Latency", "Users", "Scenario");
    assertThat(page.select("figure > svg")).hasSize(5);
    assertThat(page.select("script, link, [src]")).isEmpty();
    assertThat(page.select("clipPath").eachAttr("id")).isNotEmpty().doesNotHaveDuplicates();
    assertThat(page.select("a").eachAttr("href")).allMatch(to -> Files.exists(folder.resolve(to)));
    assertThat(page.expectFirst("pre").wholeText()).isEqualTo(run.scenario().toToml());

    Summary heavy = run.summaries().get(0);
    assertThat(heavy.late()).isPositive();
    double outage = 100.0 * (double) heavy.late() / (double) heavy.packets();
    assertThat(plotted("outage", "mrt,0.2,")).isCloseTo(outage, within(1e-6));
    assertThat(plotted("latency-1", "mrt,20,")).isCloseTo(100 - outage, within(1e-6));
  }

  @Test
  void labelsStayText() throws IOException {
    String label = "</td></svg></pre><script>alert(1)</script>";
    Run run = run("algorithms=[{ solver = 'mrt', label = '" + label + "' }]");
    Document page = Jsoup.parse(RunReport.write(run));
    assertThat(page.select("script")).isEmpty();
    assertThat(page.select("td").eachText()).contains(label);
    assertThat(page.select("svg text").eachText()).contains(label);
  }

  @Test
  void loadRunsAlongTheAxisAndOtherKeysMakePanels() throws IOException {
    RunReport.write(run(LOADS + "[0.05, 0.1]"));
    Run run = run("sweep.\"channel.model\"=['umi', 'rayleigh']", LOADS + "[0.05, 0.1]");
    Document page = Jsoup.parse(RunReport.write(run));
    assertThat(page.select("svg > title").eachText())
        .contains("model = rayleigh: Outage (%) against Arrivals (packets per user and slot)");
    assertThat(figures()).contains("outage-2.svg", "latency-4.csv").doesNotContain("outage.svg");
  }

  @Test
  void fullBuffersShowThroughput() throws IOException {
    Run run = run("traffic.model='full'", "sweep.\"solver.start\"=['matched', 'leakage']");
    RunReport.write(run);
    assertThat(figures())
        .containsExactlyInAnyOrder("throughput.svg", "throughput.csv", "map.svg", "map.csv");
    assertThat(plotted("throughput", "bound,leakage,"))
        .isCloseTo(run.summaries().get(3).throughputMbps(), within(1e-6));
  }

  @Test
  void aSupportedLoadIsNeverExtrapolated() {
    Summary any = run().summaries().get(0);
    TreeMap<Double, Summary> points = new TreeMap<>();
    List.of(0.02, 0.06).forEach(load -> points.put(load, any));
    Curve curve = new Curve("", points);
    assertThat(
            Stream.of(
                    new double[] {0.04, 0.08},
                    new double[] {0.06, 0.08},
                    new double[] {0.01, 0.02},
                    new double[] {Double.NaN, Double.NaN})
                .map(outages -> curve.describeLoad(curve.supportedLoad(outages, 0.05))))
        .containsExactly("0.0300", "<0.02", ">0.06", "-");
  }

  private Run run(String... overrides) {
    Scenario scenario = Scenario.parse(SMALL, folder, List.of(overrides));
    return Runner.run(scenario, folder, new RunOptions("simd", 1), new RunListener() {});
  }

  private double plotted(String figure, String rowStart) throws IOException {
    return Files.readAllLines(folder.resolve("figures").resolve(figure + ".csv")).stream()
        .filter(row -> row.startsWith(rowStart))
        .map(row -> Double.valueOf(row.split(",", -1)[2]))
        .findFirst()
        .orElseThrow();
  }

  private List<String> figures() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
