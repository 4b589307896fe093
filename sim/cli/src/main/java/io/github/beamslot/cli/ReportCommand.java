package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.Merger;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code report} command. */
@Command(
    name = "report",
    sortOptions = false,
    description = "Merges the shards of a run, or makes a run's tables and report again.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A run's folder, or those of all its shards in any order.")
  private List<Path> folders;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to merge into. Without it, one folder is redrawn in place.")
  private @Nullable Path out;

  @Option(names = "--partial", description = "Merges even if shards are missing or unfinished.")
  private boolean partial;

  @Option(names = "--force", description = "Deletes the run that --out holds.")
  private boolean force;

  @Option(
      names = "--reference",
      paramLabel = "LABEL",
      description = "The algorithm that the others are compared with (default: the first).")
  private String reference = "";

  @Override
  public Integer call() {
    try (RunConsole console = new RunConsole(spec.commandLine().getErr())) {
      Run run = run(console);
      RunOutput.present(run, spec.commandLine().getOut(), console);
      console.reportFailures(run);
      return 0;
    }
  }

  Run run(RunListener listener) {
    if (out == null && folders.size() > 1) {
      throw new BadInputException(
          "merging " + folders.size() + " folders needs --out DIR, a folder for the whole run");
    }
    return out == null
        ? Merger.redraw(folders.get(0), reference, listener)
        : Merger.merge(folders, out, partial, force, reference, listener);
  }
}
