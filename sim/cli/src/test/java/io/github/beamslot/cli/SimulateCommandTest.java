package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code simulate} and {@code report}, in this process. */
class SimulateCommandTest {
  static final String STUDY =
      """
      drops = 8
      slots = 30
      algorithms = ["rzf", "mrt"]
      network = {sites = 2, users_per_cell = 2, tx_antennas = 2, subchannels = 2}
      channel = {speed_kmh = 0}
      traffic = {arrivals_per_slot = 0.3}
      qos = {deadline_ms = 5}
      """;

  @TempDir Path folder;
  private String study;
  private String out;
  private String err;

  /** Fails on about half the drops, the same ones each time, until it is mended. */
  public static final class Brittle implements SolverProvider {
    static volatile boolean mended;

    @Override
    public String name() {
      return "brittle";
    }

    @Override
    public Solver create(SolverOptions options) {
      Solver sound = Solvers.create("mrt", options);
      return problem -> {
        if (!mended && problem.channels()[0] > 0) {
          throw new ArithmeticException("it broke");
        }
        return sound.solve(problem);
      };
    }
  }

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.toml"), STUDY).toString();
  }

  @Test
  void theTerminalShowsWhatTheSummaryHolds() throws IOException {
    assertThat(run("simulate", study, "--out", at("run"))).isZero();

    String[] row = Files.readAllLines(folder.resolve("run/summary.csv")).get(1).split(",", -1);
    String percent = String.format(Locale.ROOT, "%.2f", 100 * Double.parseDouble(row[3]));
    assertThat(out).containsPattern("(?m)^rzf +" + percent + " ").contains("8 drops on simd");
    assertThat(out).doesNotContain("PARTIAL");
  }

  @Test
  void reportMergesShardsAndNamesAMissingOne() {
    run("simulate", study, "--out", at("plain"));
    for (int shard = 1; shard <= 3; shard++) {
      assertThat(run("simulate", study, "--shard", shard + "/3", "--out", at("s" + shard)))
          .isZero();
      assertThat(out).contains("PARTIAL: shard " + shard + "/3");
    }

    assertThat(run("report", at("s3"), at("s1"), "--out", at("all"))).isEqualTo(2);
    assertThat(err).contains("shard 2/3 is missing");
    assertThat(run("report", at("s3"), at("s1"), at("s2"), "--out", at("all"))).isZero();
    assertThat(folder.resolve("all/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("plain/summary.csv"));
  }

  @Test
  void aFailedDropIsReportedWithACommandThatReplaysIt() throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(SolverProvider.class.getName()), Brittle.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    URL[] plugin = {folder.resolve("plugin").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(plugin, usual)) {
      thread.setContextClassLoader(loader);
      failReplayAndMend();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  private void failReplayAndMend() throws IOException {
    String[] command = {
      "simulate", study, "--set", "algorithms=['mrt', 'brittle']", "--out", at("my run")
    };
    Brittle.mended = false;
    assertThat(run(command)).isEqualTo(1);
    long failed = err.lines().filter(line -> line.contains("failed for brittle")).count();
    assertThat(failed).isBetween(1L, 7L);
    List<String> rows = Files.readAllLines(folder.resolve("my run/summary.csv"));
    assertThat(rows.get(1)).startsWith("mrt,8,").contains(",false,");
    assertThat(rows.get(2)).startsWith("brittle," + (8 - failed) + ",").contains(",true,");

    Matcher replay = Pattern.compile("beamslot simulate '(.*)' (--replay .*)").matcher(err);
    assertThat(replay.find()).as(err).isTrue();
    List<String> words = new ArrayList<>(List.of("simulate", replay.group(1)));
    words.addAll(List.of(replay.group(2).split(" ")));
    assertThat(run(words.toArray(String[]::new))).isEqualTo(1);
    assertThat(err).contains("it broke", "at " + Brittle.class.getName());

    assertThat(run("report", at("my run"))).isZero();
    assertThat(err).contains("failed for brittle");

    Brittle.mended = true;
    assertThat(run(command)).isZero();
    rows = Files.readAllLines(folder.resolve("my run/summary.csv"));
    assertThat(rows.get(2)).isEqualTo(rows.get(1).replace("mrt", "brittle"));
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingIsWritten() throws IOException {
    assertRefused("I from 1 to N", "simulate", study, "--out", at("x"), "--shard", "0/2");
    assertRefused("--threads is 0", "simulate", study, "--out", at("x"), "--threads", "0");
    assertRefused("Spark module", "simulate", study, "--out", at("x"), "--spark", "local[1]");
    assertRefused("is a file", "simulate", study, "--out", study);
    assertRefused("from 0 to 7", "simulate", study, "--replay", "8");
    assertRefused("from 1 to 2", "simulate", study, "--replay", "0", "--case", "3");
    assertRefused("give --replay", "simulate", study, "--case", "1");
    assertRefused("does not exist", "report", at("x"));
    assertRefused("has no run.json", "report", folder.toString());
    assertRefused("needs --out", "report", at("x"), at("y"));

    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(Path.of(study));
    }
  }

  private void assertRefused(String message, String... arguments) {
    assertThat(run(arguments)).isEqualTo(2);
    assertThat(err).contains(message).doesNotContain("\tat ");
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }

  private int run(String... arguments) {
    // As builders, arguments keep their spaces.
    Invocation invocation = Invocation.of(Stream.of(arguments).map(StringBuilder::new).toArray());
    out = invocation.out();
    err = invocation.err();
    return invocation.status();
  }
}
