package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.files.spi.ProblemFile;
import io.github.beamslot.files.spi.SampleWorkers;
import io.github.beamslot.files.spi.SolutionFile;
import io.github.beamslot.files.spi.SolveSummary;
import io.github.beamslot.files.spi.Survey;
import io.github.beamslot.support.spi.Memory;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code solve} command: channels in, beamformers out. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Computes beamformers for the channels in a file.",
      "The file holds H (station, user, subchannel, rx, tx; a leading sample axis for many"
          + " problems) and may hold serving, power, noise, weight, floor, cap and M0. Rates are in"
          + " bit/s/Hz summed over sub-channels, powers in watts."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An .npz, .npy, .mat, HDF5 or CSV file.")
  private Path input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The .npz or .mat file to write. Required.")
  private Path output;

  @Option(names = "--no-history", description = "Leave out the objective of every iteration.")
  private boolean noHistory;

  @Mixin private InputOptions inputOptions;
  @Mixin private SolverFlags solverFlags;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write the messages as CSV. Implies --message-passing.")
  private @Nullable Path tracePath;

  @Mixin private ComputeOptions compute;

  @Override
  public Integer call() throws IOException {
    SolverProvider provider = solverFlags.provider();
    SolverOptions options = solverFlags.options(tracePath != null).withBackend(compute.backend());
    ProblemFile.Overrides overrides = inputOptions.overrides(solverFlags.startGiven());
    OutputPaths.requireDistinct("--out", output, input);
    if (tracePath != null) {
      OutputPaths.requireDistinct("--trace", tracePath, input);
      OutputPaths.requireDistinct("--trace", tracePath, output);
    }
    try (ChannelFile channels = ChannelFile.open(input, inputOptions.reading())) {
      ProblemFile problems = new ProblemFile(channels, overrides);
      SampleWorkers workers = new SampleWorkers(problems, compute.threads(), tracePath != null);
      try (SolutionFile solutions =
          new SolutionFile(output, problems, provider.name(), !noHistory)) {
        check(workers, problems, provider);
        String backend = Solvers.chooseBackend(options.backend(), channels.dimensions());
        keepingFinishedSamples(
            solutions,
            () -> solve(workers, channels, provider, options.withBackend(backend), solutions));
      }
    } catch (OutOfMemoryError e) {
      throw new BadInputException(input + ": memory ran out" + Memory.limit(), e);
    }
    return 0;
  }

  private void check(SampleWorkers workers, ProblemFile problems, SolverProvider provider) {
    ChannelFile channels = problems.channels();
    say("Read " + channels.describe());
    say(
        (channels.samples() == 1 ? "" : channels.samples() + " samples of ")
            + channels.dimensions()
            + (problems.streams() == 1 ? ", 1 stream" : ", " + problems.streams() + " streams"));
    Survey survey;
    try (Progress progress = new Progress(err(), "samples checked", channels.samples())) {
      survey = workers.survey(progress::step);
    }
    say(survey.describe());
    tell("note: ", problems.notices());
    tell("note: ", solverFlags.notes());
    tell("warning: ", problems.warnings());
    tell("warning: ", survey.warnings(provider));
    survey.requireSolvableBy(provider, problems);
  }

  /** Runs the work, and saves what it has finished if it fails or the process is interrupted. */
  private void keepingFinishedSamples(SolutionFile solutions, Runnable work) {
    Runnable save =
        () -> {
          try {
            solutions.saveFinished().ifPresent(saved -> err().println("note: " + saved));
          } catch (BadInputException | UncheckedIOException e) {
            err().println("warning: the finished samples could not be saved: " + e.getMessage());
          }
          err().flush();
        };
    Thread onExit = new Thread(save, "save finished samples");
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      work.run();
    } finally {
      save.run();
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException exiting) {
        // The hook is running, and the process ends when it does.
      }
    }
  }

  private void solve(
      SampleWorkers workers,
      ChannelFile channels,
      SolverProvider provider,
      SolverOptions options,
      SolutionFile solutions) {
    SolveSummary summary = new SolveSummary(channels.firstIndex());
    try (MessageTrace trace = tracePath == null ? null : new MessageTrace(tracePath);
        Progress progress = new Progress(err(), "samples", channels.samples())) {
      workers.solve(
          provider,
          trace == null ? options : options.withObserver(trace),
          (sample, problem, solution, seconds) -> {
            solutions.put(sample, problem, solution, seconds);
            summary.add(solution, seconds);
            progress.step();
            if (trace != null) {
              trace.nextSample();
            }
          });
      tell("warning: ", solutions.commit());
      if (trace != null) {
        trace.commit();
      }
    }
    say(summary.describe(provider.name()));
    tell("warning: ", summary.warnings(provider.name(), options));
    say("Wrote " + output + (tracePath == null ? "" : " and " + tracePath));
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }

  private void tell(String prefix, List<String> lines) {
    lines.forEach(line -> err().println(prefix + line));
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
