package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.report.spi.reproduction.Part;
import io.github.beamslot.report.spi.reproduction.Reproduction;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunOptions;
import io.github.beamslot.run.spi.Runner;
import io.github.beamslot.run.spi.Shard;
import io.github.beamslot.run.spi.Workers;
import io.github.beamslot.sim.Scenario;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reproduce",
    sortOptions = false,
    description = {
      "Makes the paper's Figs. 3 to 8 and tests its claims.",
      "The same command continues after an interruption, and more drops add to those stored."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReproduceCommand implements Callable<Integer> {
  private static final int MOST_DROPS = 10_000;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FIGURE",
      description = "fig3 to fig8, or loads for the table of supported loads (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--drops",
      paramLabel = "N",
      description = "Drops for each point (default: ${DEFAULT-VALUE}, as in the paper).")
  private int drops = 100;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("runs", "reproduction");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes the paper's scenario, as in seed=2. A figure's own keys prevail.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--force", description = "Computes everything afresh, replacing what is stored.")
  private boolean force;

  @Mixin private ComputeOptions compute;

  @Override
  public Integer call() {
    if (drops < 1 || drops > MOST_DROPS) {
      throw new BadInputException("--drops is " + drops + "; it must be from 1 to " + MOST_DROPS);
    }
    Set<Part> parts = names.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.noneOf(Part.class);
    names.forEach(name -> parts.add(Part.named(name)));
    Reproduction reproduction = new Reproduction(parts, drops, changes, out);
    if (!force) {
      reproduction.requireOwnFolder();
    }
    try (RunConsole console = new RunConsole(spec.commandLine().getErr())) {
      Optional<Run> incomplete =
          reproduction.simulate((title, scenario, folder) -> run(title, scenario, folder, console));
      if (incomplete.isPresent()) {
        return console.conclude(incomplete.get());
      }
    }
    PrintWriter results = spec.commandLine().getOut();
    reproduction.write(compute.backend()).forEach(results::println);
    results.flush();
    return 0;
  }

  private Run run(String title, Scenario scenario, Path folder, RunConsole console) {
    Workers workers = Workers.local(compute.backend(), compute.threads());
    PrintWriter err = spec.commandLine().getErr();
    err.println(title);
    err.flush();
    // The figures name solvers without their revisions, so only the present ones will do.
    return Runner.run(
        scenario, folder, new RunOptions(workers, Shard.WHOLE, force, true, ""), console);
  }
}
