package io.github.beamslot.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Runs cases under JMH and its allocation profiler.
 *
 * @param seconds the time in each fork, warm-up included
 * @param forks fresh JVMs for each case; 0 runs it once in this one, which measures nothing useful
 */
record Jmh(double seconds, int forks) {
  /** The rounds of warm-up, and those of measurement. */
  static final int ROUNDS = 6;

  /** Vector code is about ten times slower until it is compiled, which takes a while. */
  private static final double WARM_UP_SHARE = 0.6;

  private static final double CONFIDENCE = 0.99;

  Timing measure(Case benchmark) throws IOException {
    boolean samples = benchmark.subject().equals(Case.SAMPLES);
    String method = IterationBenchmark.class.getName() + ".iteration";
    if (samples || Case.STAGES.contains(benchmark.subject())) {
      method =
          (samples ? SamplesBenchmark.class : StageBenchmark.class).getName()
              + "."
              + benchmark.subject();
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(method) + "$")
            .param("solver", benchmark.subject())
            .param("shape", benchmark.shape())
            .param("backend", benchmark.backend())
            .param("threads", Integer.toString(benchmark.threads()))
            .forks(forks)
            .warmupTime(round(WARM_UP_SHARE))
            .measurementTime(round(1 - WARM_UP_SHARE))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (samples) {
      options.operationsPerInvocation(
          SamplesBenchmark.ITERATIONS * Shape.samples(benchmark.shape()));
    }
    if (forks == 0) {
      options.warmupIterations(0).measurementIterations(1).measurementTime(TimeValue.NONE);
    }
    // JMH passes on what forks print, and each would repeat the JVM's notice of the vector module.
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      return timing(new Runner(options.build()).runSingle());
    } catch (RunnerException failure) {
      throw new IOException("JMH could not run " + benchmark + ": " + cause(failure), failure);
    } finally {
      System.setErr(err);
      printed
          .toString(UTF_8)
          .lines()
          .filter(line -> !line.contains("incubator"))
          .forEach(err::println);
    }
  }

  private TimeValue round(double share) {
    return TimeValue.microseconds((long) (1e6 * seconds * share / ROUNDS));
  }

  private static Timing timing(RunResult run) {
    Statistics times = run.getPrimaryResult().getStatistics();
    Result<?> bytes = Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
    double error = times.getN() > 2 ? times.getMeanErrorAt(CONFIDENCE) : times.getMean();
    return new Timing(times.getMean(), error, bytes.getScore());
  }

  /** JMH reports what a benchmark threw as suppressed by a cause. */
  private static Throwable cause(Throwable failure) {
    Throwable deeper =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    return deeper == null ? failure : cause(deeper);
  }
}
