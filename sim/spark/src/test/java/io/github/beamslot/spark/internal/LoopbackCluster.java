package io.github.beamslot.spark.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * A standalone Spark master and its workers, each a process of its own on the loopback address and
 * on ports that the system picks. Their class path has none of this project's classes.
 */
final class LoopbackCluster {
  static final String LOOPBACK = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** Processes that live for seconds start sooner without the optimising compiler. */
  static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final Path home;
  private final List<Path> links = new ArrayList<>();
  private final List<Process> started = new ArrayList<>();

  /** Lays out a Spark installation, which is where workers look for executors' classes. */
  LoopbackCluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    String libraries = Files.readString(Path.of("target/classpath"));
    for (String entry : libraries.split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      links.add(Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar));
    }
    Files.createFile(home.resolve("RELEASE"));
  }

  String classPath() {
    return home.resolve("jars") + File.separator + "*";
  }

  /** Starts the master, and returns its URL. */
  String startMaster() throws IOException, InterruptedException {
    Process master = daemon("master", "org.apache.spark.deploy.master.Master");
    return awaitLine("master", master, Pattern.compile("Starting Spark master at (spark://\\S+)"));
  }

  Process startWorker(String name, String master) throws IOException {
    return daemon(
        name,
        "org.apache.spark.deploy.worker.Worker",
        "--cores",
        "1",
        "--memory",
        "1g",
        "--work-dir",
        home.resolve(name).toString(),
        master);
  }

  /** Starts a JVM whose output goes to the log of the given name. */
  Process java(String name, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + Files.createDirectories(home.resolve("tmp")));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  String log(String name) {
    try {
      return Files.readString(home.resolve(name + ".log"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for a condition that a process is to bring about. */
  void await(String name, Process process, BooleanSupplier condition) throws InterruptedException {
    Instant limit = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      if ((!process.isAlive() && !condition.getAsBoolean()) || Instant.now().isAfter(limit)) {
        throw new AssertionError("gave up on " + name + ":\n" + log(name));
      }
      Thread.sleep(20);
    }
  }

  /** Waits for a line in a process's log, and returns the pattern's group. */
  String awaitLine(String name, Process process, Pattern line) throws InterruptedException {
    await(name, process, () -> line.matcher(log(name)).find());
    return line.matcher(log(name)).results().findFirst().orElseThrow().group(1);
  }

  /** Kills a process and its children, as the loss of their machine would. */
  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  void stop() throws IOException {
    started.forEach(LoopbackCluster::kill);
    // JUnit would warn of every link that it had to delete.
    for (Path link : links) {
      Files.delete(link);
    }
  }

  /** Masters and workers always serve a status page: Spark has no setting that turns it off. */
  private Process daemon(String name, String main, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(QUICK_START);
    command.addAll(
        List.of(
            "-Dspark.ui.killEnabled=false",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            classPath()));
    command.addAll(List.of(main, "--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    return java(name, command);
  }
}
