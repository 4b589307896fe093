package io.github.beamslot.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class BenchCommandTest {
  private static final int REFUSED = 2;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void runsEveryBenchmarkOnceAndWritesTheReport() throws IOException {
    String groups = "stages solvers backends threads answers users tx rx subchannels ";
    assertThat(
            bench(
                Stream.concat(
                        Stream.of(groups.split(" ")),
                        Stream.of("--forks=0", "--shape=paper", "--out=" + folder))
                    .toArray(String[]::new)))
        .as("%s", err)
        .isZero();
    Results results = Results.read(folder.resolve("results.json"));
    assertThat(results.entries()).allMatch(entry -> entry.timing().ms() > 0);
    assertThat(results.timings().keySet())
        .extracting(Case::subject)
        .contains("receiver", "mse", "precoder", "wmmse", "newton", "decentralized", "jsfra");
    for (String size : List.of("users", "tx", "rx", "subchannels")) {
      assertThat(folder.resolve(size + ".svg")).content().contains("<svg", "exponent");
    }
    assertThat(folder.resolve("answers-paper.svg")).content().contains("auto, one start", "goal");
    assertThat(results.timings().keySet()).extracting(Case::subject).contains("auto to the goal");
    assertThat(out.toString()).contains("exponents", "2 threads");
    assertThat(folder.resolve("report.md")).content().contains("| Users | 16 to 256 | newton |");
  }

  @Test
  void aSampleIsTimedAsItsShareOfMany() throws IOException {
    assertThat(bench("shapes", "--forks=0", "--shape=miso,links", "--out=" + folder))
        .as("%s", err)
        .isZero();
    Map<Case, Timing> timings = Results.read(folder.resolve("results.json")).timings();
    assertThat(timings.keySet()).extracting(Case::shape).containsExactlyInAnyOrder("miso", "links");
    List<Problem> samples = Shape.parse("miso").problems(2);
    assertThat(samples.get(0).channels()).isNotEqualTo(samples.get(1).channels());
  }

  /** The group itself takes a minute, so this runs its smallest problem with neighbours. */
  @Test
  void cellsAreTimedWithEveryLinkAndWithNeighbours() {
    List<List<Case>> sets = Group.CELLS.cases(new Group.Choices(List.of(), "simd", List.of(), 1));
    assertThat(sets)
        .extracting(set -> set.get(3).toString())
        .containsExactly(
            "wmmse, 183x732x2x16x2x1, simd",
            "wmmse, 183x732x2x16x2x1x12, simd",
            "newton, 183x732x2x16x2x1x12, simd");
    String shape = sets.get(1).get(0).shape();
    assertThat(Shape.parse(shape).problem().keptChannels()).hasSize(2 * 12 * 72 * 2 * 16 * 2);
    assertThat(bench("threads", "--forks=0", "--shape=" + shape, "--out=" + folder)).isZero();
  }

  @Test
  void aForkMeasuresAndIsComparedWithAnEarlierRun() throws IOException {
    Path old = folder.resolve("results.json");
    Case benchmark = new Case("wmmse", "1x1x1x1x1x1", "simd", 1);
    Results.of("an abacus", Map.of(benchmark, new Timing(1e6, 1, 0))).write(old);
    assertThat(
            bench(
                "threads",
                "--shape=1x1x1x1x1x1",
                "--seconds=0.1",
                "--out=" + folder,
                "--compare=" + old))
        .as("%s", err)
        .isZero();
    assertThat(out.toString()).contains("times faster", "1 of the 1 benchmarks", "an abacus");
  }

  @ParameterizedTest
  @CsvSource({
    "--shape, papre, paper",
    "--shape, 4x16x4x8x2, 4x16x4x8x2x2",
    "--shape, 4x16x4x8x2x3, more streams",
    "--shape, 999x999x999x999x2x1, the limit",
    "--seconds, NaN, --seconds is NaN",
    "--forks, -1, --forks is -1",
    "--threads, 0, --threads is 0",
    "--compare, missing.json, missing.json",
    "--compare, pom.xml, not a results.json",
    "--out, pom.xml, must be a folder"
  })
  void refusesBadOptionsBeforeRunningAnything(String option, String value, String message) {
    assertThat(bench(option, value)).isEqualTo(REFUSED);
    assertThat(err.toString()).contains(message).doesNotContain(" ms");
  }

  @ParameterizedTest
  @CsvSource({
    "1.05, 0.001, 0, 0 of the 1",
    "1.5, 0.6, 0, 0 of the 1",
    "1.5, 0.1, 0, 1.50 times slower",
    "0.5, 0.1, 0, 2.00 times faster",
    "1, 0.1, 5000, 0 to 5000 bytes"
  })
  void listsOnlyChangesBeyondNoise(double ms, double errorMs, double bytes, String expected) {
    Case benchmark = new Case("mse", "paper", "simd", 1);
    Report report = new Report("");
    report.changes(
        Results.of("", Map.of(benchmark, new Timing(1, 0.01, 0))),
        Results.of("", Map.of(benchmark, new Timing(ms, errorMs, bytes))));
    assertThat(report.plain()).contains(expected);
  }

  @Test
  void fitsTheExponentOfAPowerLawOverATenfoldRange() {
    for (Size size : Size.values()) {
      List<Timing> series =
          size.points.stream().map(x -> new Timing(3 * Math.pow(x, 1.7), 0, 0)).toList();
      Scaling scaling = new Scaling(size, Map.of("wmmse", series));
      assertThat(scaling.exponent(series)).isCloseTo(1.7, within(1e-12));
      assertThat(scaling.lastExponent(series)).isCloseTo(1.7, within(1e-12));
      assertThat(size.points).last().matches(last -> last >= 10 * size.points.get(0));
    }
    assertThat(new Scaling(Size.USERS, Map.of()).paperExponent()).isCloseTo(2, within(1e-3));
    assertThat(new Shape(9, 3, 7, 5, 2, 1).paperCost()).isEqualTo(7 * (9 * (20 + 50 + 125) + 24));
  }

  private int bench(String... arguments) {
    return new CommandLine(new BenchCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .setExitCodeExceptionMapper(thrown -> thrown instanceof BadInputException ? REFUSED : 1)
        .execute(arguments);
  }
}
