package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.files.spi.ChannelFile;
import io.github.beamslot.files.spi.InputArrays;
import io.github.beamslot.files.spi.ProblemFile;
import io.github.beamslot.files.spi.SampleWorkers;
import io.github.beamslot.files.spi.SolutionArrays;
import io.github.beamslot.files.spi.SolveSummary;
import io.github.beamslot.files.spi.Survey;
import io.github.beamslot.support.spi.Memory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Python's {@code solve} and {@code rates} for one set of options and shapes. Python keeps it from
 * call to call, and any number of threads may use it.
 */
public final class PythonSolver {
  /** An array that every call gives. */
  public static final class Input {
    private final String name;
    private final int[] shape;
    private final boolean complex;

    /** Takes the name that its variable has in a file. */
    public Input(String name, int[] shape, boolean complex) {
      this.name = name;
      this.shape = shape.clone();
      this.complex = complex;
    }
  }

  /** A call's result in few parts, since Python pays for each one that it fetches. */
  public static final class Answer {
    /** The variables end to end. */
    public final double[] values;

    /** Lines of a word and its text: algorithm, backend, each variable, notes and warnings. */
    public final String description;

    /** An estimate of what a call like this one takes if it runs to the limit of iterations. */
    public final double mostSeconds;

    private Answer(double[] values, String description, double mostSeconds) {
      this.values = values;
      this.description = description;
      this.mostSeconds = mostSeconds;
    }
  }

  private final String label;
  private final List<Input> inputs;
  private final SolverProvider provider;
  private final SolverOptions options;
  private final ChannelFile.Options reading;
  private final ProblemFile.Overrides overrides;
  private final List<String> solverNotes;
  private final int threads;
  private final boolean history;
  private final @Nullable Path tracePath;

  private PythonSolver(String label, PythonOptions given, SolverProvider provider, Input[] inputs) {
    this.label = label;
    this.inputs = List.of(inputs);
    this.provider = provider;
    tracePath = given.trace;
    options = given.solver.options(tracePath != null).withBackend(given.compute.backend());
    reading = given.input.reading();
    overrides = given.input.overrides(given.solver.startGiven());
    solverNotes = given.solver.notes();
    threads = given.compute.threads();
    history = !given.noHistory;
  }

  /** Takes the options of the command {@code solve}. */
  public static PythonSolver solving(String[] arguments, Input[] inputs) {
    return PythonOptions.read(
        arguments, given -> new PythonSolver("solve", given, given.solver.provider(), inputs));
  }

  /** Makes one that evaluates the input M0 as it is, whatever power that takes. */
  public static PythonSolver evaluating(String[] arguments, Input[] inputs) {
    return PythonOptions.read(
        arguments, given -> new PythonSolver("rates", given, new GivenPrecoders(), inputs));
  }

  /** Does as {@link #solve} on another thread. */
  public PythonTask<Answer> start(double[]... values) {
    return new PythonTask<>(() -> solve(values));
  }

  /** Takes each input's values with the last axis fastest, real and imaginary parts in turn. */
  public Answer solve(double[]... values) {
    long began = System.nanoTime();
    InputArrays arrays = new InputArrays(label);
    for (int index = 0; index < values.length; index++) {
      Input input = inputs.get(index);
      arrays.put(input.name, input.shape, input.complex, values[index]);
    }
    try (ChannelFile channels = ChannelFile.of(arrays, reading)) {
      ProblemFile problems = new ProblemFile(channels, overrides);
      SampleWorkers workers = new SampleWorkers(problems, threads, tracePath != null);
      SolutionArrays solutions = new SolutionArrays(problems, history);
      Survey survey = workers.survey(() -> {});
      survey.requireSolvableBy(provider, problems);
      SolveSummary summary = solve(workers, channels, solutions);

      StringJoiner lines = new StringJoiner("\n");
      lines.add("algorithm " + provider.name()).add("backend " + solutions.backend());
      double[] packed = pack(solutions, lines);
      tell(lines, "note ", problems.notices());
      tell(lines, "note ", solverNotes);
      tell(lines, "warning ", problems.warnings());
      if (!(provider instanceof GivenPrecoders)) {
        tell(lines, "warning ", survey.warnings(provider));
        tell(lines, "warning ", summary.warnings(provider.name(), options));
      }
      double fewest = Arrays.stream(solutions.values("iterations")).min().orElse(0);
      double seconds = 1e-9 * (double) (System.nanoTime() - began);
      return new Answer(
          packed, lines.toString(), seconds * (options.iterations() + 1) / (fewest + 1));
    }
  }

  private SolveSummary solve(SampleWorkers workers, ChannelFile channels, SolutionArrays into) {
    SolveSummary summary = new SolveSummary(channels.firstIndex());
    SolverOptions chosen =
        options.withBackend(Solvers.chooseBackend(options.backend(), channels.dimensions()));
    try (MessageTrace trace = tracePath == null ? null : new MessageTrace(tracePath)) {
      workers.solve(
          provider,
          trace == null ? chosen : chosen.withObserver(trace),
          (sample, problem, solution, seconds) -> {
            into.put(sample, problem, solution, seconds);
            summary.add(solution, seconds);
            if (trace != null) {
              trace.nextSample();
            }
          });
      if (trace != null) {
        trace.commit();
      }
    }
    return summary;
  }

  private static double[] pack(SolutionArrays solutions, StringJoiner lines) {
    List<double[]> parts = new ArrayList<>();
    long length = 0;
    for (String name : solutions.names()) {
      double[] part = solutions.values(name);
      parts.add(part);
      length += part.length;
      StringBuilder line = new StringBuilder("array ").append(name);
      line.append(' ').append(solutions.dtype(name));
      for (int size : solutions.shape(name)) {
        line.append(' ').append(size);
      }
      lines.add(line);
    }
    Memory.require("handing the solutions to Python", 2.0 * Double.BYTES * (double) length);
    if (length > Integer.MAX_VALUE - 8) {
      throw new BadInputException(
          "the solutions have " + length + " values; solve fewer samples at once");
    }
    double[] packed = new double[(int) length];
    int place = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, packed, place, part.length);
      place += part.length;
    }
    return packed;
  }

  private static void tell(StringJoiner lines, String prefix, List<String> messages) {
    messages.forEach(message -> lines.add(prefix + message.replace('\n', ' ')));
  }
}
