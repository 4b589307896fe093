package io.github.beamslot.report.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.report.spi.page.Numbers;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.RunOptions;
import io.github.beamslot.run.spi.Runner;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.sim.Interval;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  void theNrLinkAddsItsBlocksAndASweepOfUsersItsCapacity() throws IOException {
    Document page =
        Jsoup.parse(RunReport.write(run("link.model=nr", "sweep.network.users_per_cell=1,3")));
    assertThat(page.select("h2").eachText()).contains("Capacity", "Transport blocks");
    assertThat(figures()).contains("mcs.svg");
  }

  @Test
  void figuresHoldTheSummariesAndThePageStandsAlone() throws IOException {
    Run run = run(LOADS + "[0.2, 0.05]");
    Document page = Jsoup.parse(RunReport.write(run));
    assertThat(page.select("h2").eachText())
        .containsExactly(
            "Summary",
            "Compared with mrt",
            "Outage",
            "Supported load",
            "Latency",
            "Users",
            "Scenario");
    assertThat(page.select("figure > svg")).hasSize(figures().size() / 2);
    assertThat(figures())
        .contains(
            "outage.svg",
            "latency-2.svg",
            "latency-tail-2.svg",
            "user-throughput.svg",
            "link-gain.svg",
            "map.svg");
    assertThat(page.select("script, link, [src]")).isEmpty();
    assertThat(page.select("clipPath").eachAttr("id")).isNotEmpty().doesNotHaveDuplicates();
    assertThat(page.select("a").eachAttr("href")).allMatch(to -> Files.exists(folder.resolve(to)));
    assertThat(page.expectFirst("pre").wholeText()).isEqualTo(run.scenario().toToml());

    Summary heavy = run.summaries().get(0);
    assertThat(heavy.late()).isPositive();
    double outage = 100.0 * (double) heavy.late() / (double) heavy.packets();
    assertThat(plotted("outage", "mrt,0.2,")).isCloseTo(outage, within(1e-6));
    assertThat(plotted("latency-1", "mrt,20,")).isCloseTo(100 - outage, within(1e-6));
    assertThat(plotted("latency-tail-1", "mrt,20,")).isCloseTo(outage / 100, within(1e-8));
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
        .contains("throughput.svg", "user-throughput.csv", "map.svg")
        .noneMatch(name -> name.matches("(outage|latency|link-gain).*"));
    assertThat(plotted("throughput", "bound,leakage,"))
        .isCloseTo(run.summaries().get(3).throughputMbps(), within(1e-6));
  }

  @Test
  void aSupportedLoadIsNeverExtrapolated() {
    Run run = run(LOADS + "[0.02, 0.06]");
    LoadCurve curve = run.comparisons().loads().get(0).curve();
    assertThat(
            Stream.of(0.03, 0.0, Double.POSITIVE_INFINITY, Double.NaN)
                .map(load -> ComparisonTables.describeLoad(curve, load)))
        .containsExactly("0.0300", "<0.02", ">0.06", "-");
  }

  @Test
  void smallOutagesKeepTheirDigits() {
    assertThat(Numbers.range(new Interval(1e-5, 6.25e-6, 1.4e-5), 100))
        .isEqualTo("0.000625 to 0.00140");
    assertThat(Numbers.range(new Interval(0, 0, 0.0362), 100)).isEqualTo("0 to 3.62");
  }

  @Test
  void noLinkIsDrawnAcrossAWrappedLayout() throws IOException {
    RunReport.write(
        run(
            "drops=1",
            "slots=1",
            "network.sites=7",
            "network.users_per_cell=10",
            "network.wrap_around=true",
            "network.attachment='strongest'"));
    List<String[]> rows =
        Files.readAllLines(folder.resolve("figures/map.csv")).stream()
            .map(row -> row.split(",", -1))
            .toList();
    long links = rows.stream().filter(row -> row[0].equals("serving link")).count() / 3;
    long across = rows.stream().filter(row -> row[0].contains("across the edge")).count();
    assertThat(across).isPositive().isLessThan(links).isEqualTo(70 - links);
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
