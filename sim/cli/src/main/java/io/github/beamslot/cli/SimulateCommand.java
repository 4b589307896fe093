package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.run.spi.Cluster;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.run.spi.RunOptions;
import io.github.beamslot.run.spi.Runner;
import io.github.beamslot.run.spi.Shard;
import io.github.beamslot.run.spi.Workers;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.DropSimulator;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SummaryAccumulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    sortOptions = false,
    description = {
      "Runs a scenario's drops, and reports outage, latency and throughput.",
      "Each drop is stored as it finishes. The same command continues a run that was stopped, and"
          + " with more drops, sweep points or solvers it computes only what is new."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      description =
          "A TOML file, or a preset: quickstart, paper, bursty, imperfect-csi, massive, schedulers,"
              + " xr, urllc, dense-urban.")
  private String source;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes a key, such as traffic.arrivals_per_slot=0.05. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder (default: runs/NAME, numbered if that holds another run).")
  private @Nullable Path out;

  @Option(
      names = "--force",
      description = "Deletes the run that the folder holds, and starts afresh.")
  private boolean force;

  @Option(
      names = "--renew",
      description = "Computes anew the stored results that an earlier revision of a solver gave.")
  private boolean renew;

  @Option(
      names = "--reference",
      paramLabel = "LABEL",
      description = "The algorithm that the others are compared with (default: the first).")
  private String reference = "";

  @Mixin private ComputeOptions compute;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Computes part I of N, from 1. 'beamslot report' merges the parts.")
  private @Nullable String shardText;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Computes on Apache Spark: spark://HOST:PORT, local[N], or 'submitted' for the master"
              + " that spark-submit was given.")
  private @Nullable String sparkMaster;

  @Option(
      names = "--replay",
      paramLabel = "DROP",
      description = "Runs one drop, from 0, and stores nothing. A failure shows its stack trace.")
  private @Nullable Integer replayedDrop;

  @Option(
      names = "--case",
      paramLabel = "ROW",
      description = "With --replay, runs only this row of summary.csv, from 1.")
  private @Nullable Integer replayedRow;

  private Path runs = Path.of("runs");
  private Function<List<String>, List<? extends PolicyProvider>> finder = PythonPolicies::refuse;

  /** Lets Python give its policies, and the folder of runs in its own working directory. */
  void hostIn(PythonPolicies policies, Path runsFolder) {
    finder = names -> policies.find(names, source, overrides);
    runs = runsFolder;
  }

  @Override
  public Integer call() {
    Scenario scenario = scenario();
    if (replayedDrop != null) {
      replay(scenario, replayedDrop);
      return 0;
    }
    if (replayedRow != null) {
      throw new BadInputException("--case chooses what --replay runs; give --replay DROP too");
    }
    try (RunConsole console = new RunConsole(spec.commandLine().getErr())) {
      Run run = run(scenario, console);
      RunOutput.present(run, spec.commandLine().getOut(), console);
      return console.conclude(run);
    }
  }

  Scenario scenario() {
    return Scenario.loadFinding(source, overrides, finder);
  }

  Run run(Scenario scenario, RunListener listener) {
    Shard shard = shardText == null ? Shard.WHOLE : Shard.parse(shardText);
    scenario.warnings().forEach(listener::warn);
    Workers workers =
        sparkMaster == null
            ? Workers.local(compute.backend(), compute.threads())
            : Cluster.find().workers(sparkMaster, compute.backend());
    RunOptions options = new RunOptions(workers, shard, force, renew, reference);
    return Runner.run(scenario, folder(scenario, shard), options, listener);
  }

  private Path folder(Scenario scenario, Shard shard) {
    if (out != null) {
      return out;
    }
    String part =
        shard.equals(Shard.WHOLE) ? "" : "-shard-" + shard.index() + "-of-" + shard.count();
    Path base = runs.resolve(name() + part);
    return force ? base : Runner.folderFor(scenario, shard, base);
  }

  /** A run's own scenario file goes by the name of its folder. */
  private String name() {
    Path file = Path.of(source).toAbsolutePath().normalize();
    Path parent = file.getParent();
    if (file.endsWith("scenario.toml") && parent != null && parent.getFileName() != null) {
      return parent.getFileName().toString();
    }
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  private void replay(Scenario scenario, int drop) {
    if (out != null || force || shardText != null || sparkMaster != null) {
      throw new BadInputException(
          "--replay runs here and stores nothing; leave out --out, --force, --shard and --spark");
    }
    requireRange("--replay", drop, 0, scenario.drops() - 1);
    List<Case> cases = scenario.cases();
    if (replayedRow != null) {
      requireRange("--case", replayedRow, 1, cases.size());
      cases = List.of(cases.get(replayedRow - 1));
    }
    scenario.requireMemory(1);
    List<Summary> summaries = new ArrayList<>();
    try (DropSimulator simulator =
        new DropSimulator(scenario.chooseBackend(compute.backend()), compute.threads())) {
      for (DropResult result : simulator.simulate(drop, cases)) {
        SummaryAccumulator sum = new SummaryAccumulator(cases.get(summaries.size()));
        sum.add(result);
        summaries.add(sum.summary());
      }
    }
    SummaryText.print(
        spec.commandLine().getOut(),
        scenario,
        cases,
        cases.stream().map(Case::label).toList(),
        summaries);
  }

  private static void requireRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          option + " is " + value + "; in this scenario it must be from " + least + " to " + most);
    }
  }
}
