package io.github.beamslot.spark.internal;

import static io.github.beamslot.spark.internal.LoopbackCluster.LOOPBACK;
import static io.github.beamslot.spark.internal.LoopbackCluster.QUICK_START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.RunOptions;
import io.github.beamslot.run.spi.Runner;
import io.github.beamslot.sim.Scenario;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTest {
  private static final String JAR = System.getProperty("beamslot.jar");
  private static final int DROPS = 60;
  private static final String SCENARIO =
      """
      drops = %d
      slots = 60
      algorithms = ["rzf", "decentralized"]
      [network]
      sites = 2
      users_per_cell = 2
      [solver]
      iterations = 2
      inner_iterations = 2
      [traffic]
      model = "trace"
      [sweep]
      "traffic.file" = ["light/my #1.csv", "heavy/my #1.csv"]
      """
          .formatted(DROPS);

  @TempDir Path folder;
  private LoopbackCluster cluster;
  private Path scenario;

  @BeforeEach
  void layOut() throws IOException {
    cluster = new LoopbackCluster(folder.resolve("spark"));
    scenario = Files.writeString(folder.resolve("study.toml"), SCENARIO);
    writeTrace("light", 4000);
    writeTrace("heavy", 90000);
  }

  @AfterEach
  void stopCluster() throws IOException {
    cluster.stop();
  }

  @Test
  void aClusterThatLosesAWorkerGivesThePlainTables() throws Exception {
    String master = cluster.startMaster();
    Map<String, Process> workers =
        Map.of(
            "one", cluster.startWorker("one", master), "two", cluster.startWorker("two", master));
    Path out = folder.resolve("on-spark");
    Process driver = submit(master, out);
    Path plain = runPlainly();

    Pattern thirdResult = Pattern.compile("\\(executor (\\d+)\\) \\(3/" + DROPS);
    String executor = cluster.awaitLine("driver", driver, thirdResult);
    String launch = "(?s).*Asked to launch executor \\S+/" + executor + " .*";
    String doomed = cluster.log("one").matches(launch) ? "one" : "two";
    LoopbackCluster.kill(workers.get(doomed));
    cluster.await("driver", driver, () -> !driver.isAlive());

    String log = cluster.log("driver");
    assertThat(driver.exitValue()).as(log).isZero();
    assertThat(log).containsSubsequence("Lost executor " + executor, "(" + DROPS + "/" + DROPS);
    assertSameTables(out, plain);
    try (Stream<Path> files = Files.walk(folder.resolve("spark").resolve(doomed))) {
      assertThat(files.filter(file -> file.endsWith("stderr")).findFirst().orElseThrow())
          .content()
          .contains("VECTOR_ACCESS_OOB_CHECK", "jdk.incubator.vector", "input-0", "input-1");
    }
  }

  @Test
  void theLaunchersDriverContinuesALocalRun() throws Exception {
    Path out = folder.resolve("continued");
    run(out, "drops=" + (DROPS - 3));
    List<String> command = new ArrayList<>(List.of("@../cli/jvm.options", "@jvm.options"));
    command.addAll(List.of("-cp", JAR + File.pathSeparator + cluster.classPath()));
    command.addAll(List.of("io.github.beamslot.cli.Main", "simulate", scenario.toString()));
    command.addAll(List.of("--spark", "local[2]", "--backend", "simd", "--out", out.toString()));
    Process driver = cluster.java("driver", command);
    Path plain = runPlainly();
    cluster.await("driver", driver, () -> !driver.isAlive());

    assertThat(driver.exitValue()).as(cluster.log("driver")).isZero();
    assertThat(cluster.log("driver")).contains("57 of 60 drops").doesNotContain("INFO");
    assertSameTables(out, plain);
  }

  @Test
  void aMasterThatIsNoneIsRefused() {
    for (String master : List.of("localhost:7077", "local[0]", "submitted")) {
      assertThatThrownBy(() -> new SparkCluster().workers(master, "auto"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(master, "spark://HOST:PORT");
    }
  }

  /** Does what the spark-submit script does, which Spark's Maven artifacts do not include. */
  private Process submit(String master, Path out) throws IOException {
    List<String> command = new ArrayList<>(QUICK_START);
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-cp", cluster.classPath(), "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", master));
    for (String setting :
        List.of(
            "spark.driver.host=" + LOOPBACK,
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=200s",
            "spark.cores.max=2",
            "spark.executor.extraJavaOptions=-XX:+UseSerialGC")) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(List.of(JAR, "simulate", scenario.toString()));
    command.addAll(List.of("--spark", "submitted", "--out", out.toString()));
    return cluster.java("driver", command);
  }

  private Path runPlainly() {
    Path plain = folder.resolve("plain");
    run(plain);
    return plain;
  }

  private void run(Path out, String... overrides) {
    Runner.run(
        Scenario.load(scenario.toString(), List.of(overrides)),
        out,
        new RunOptions("simd", 1),
        new RunListener() {});
  }

  private static void assertSameTables(Path actual, Path expected) {
    for (String table : List.of("summary.csv", "latency.csv", "users.csv")) {
      assertThat(actual.resolve(table)).hasSameBinaryContentAs(expected.resolve(table));
    }
  }

  private void writeTrace(String name, int mostBits) throws IOException {
    Random random = new Random(mostBits);
    StringBuilder rows = new StringBuilder("slot,user,bits\n");
    for (int slot = 0; slot < 60; slot++) {
      rows.append(slot + "," + random.nextInt(4) + "," + (1 + random.nextInt(mostBits)) + "\n");
    }
    Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("my #1.csv"), rows);
  }
}
