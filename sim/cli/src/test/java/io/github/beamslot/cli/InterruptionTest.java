package io.github.beamslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, ended by real signals. {@code -Dkills=20} asks for more of them. */
@Timeout(600)
class InterruptionTest {
  private static final int KILLS = Integer.getInteger("kills", 3);
  private static final int DROPS = 30 * KILLS + 60;

  @TempDir Path folder;
  private Path study;
  private Path out;

  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.toml"), SimulateCommandTest.STUDY);
    out = folder.resolve("out");
  }

  @AfterEach
  void endProcesses() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void aRunKilledAtRandomMomentsGivesThePlainTables() throws Exception {
    Random random = new Random(8);
    int drop = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      drop += 1 + random.nextInt(30);
      Process process = startAndAwait(DROPS, drop);
      Thread.sleep(random.nextInt(10));
      process.destroyForcibly().waitFor();
    }
    Invocation last = simulateHere(DROPS, out);
    assertThat(last.status()).isZero();
    assertThat(last.err()).contains("stored already").doesNotContain("damaged");

    Path plain = folder.resolve("plain");
    assertThat(simulateHere(DROPS, plain).status()).isZero();
    for (String table : List.of("summary.csv", "latency.csv", "users.csv")) {
      assertThat(out.resolve(table)).hasSameBinaryContentAs(plain.resolve(table));
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it cannot ask a process to end")
  void aProcessKeepsOthersOutAndWritesUpWhenToldToEnd() throws Exception {
    int endless = 100_000;
    Process process = startAndAwait(endless, 5);
    Invocation second = simulateHere(endless, out);
    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("another process is writing");

    process.destroy();

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("log")).content().contains("PARTIAL", "same command continues");
    assertThat(Files.readAllLines(out.resolve("summary.csv")).get(1))
        .matches("rzf,[1-9].*,true,.*");
  }

  /** Starts the run, and returns once it has begun to store the given drop. */
  private Process startAndAwait(int drops, int drop) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("@jvm.options", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("simulate", study.toString(), "--set", "drops=" + drops));
    command.addAll(List.of("--out", out.toString()));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    started.add(process);
    Path awaited = out.resolve(String.format(Locale.ROOT, "drops/%06d", drop));
    while (process.isAlive() && !Files.exists(awaited)) {
      Thread.sleep(2);
    }
    assertThat(awaited).as(Files.readString(log)).exists();
    return process;
  }

  private Invocation simulateHere(int drops, Path target) {
    return Invocation.of("simulate", study, "--set drops=" + drops, "--out", target);
  }
}
