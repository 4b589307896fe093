package io.github.beamslot.bench;

import io.github.beamslot.engine.spi.Iterations;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A solver's iteration: the mean of its first ten, as later ones search less and so cost less. */
@SuppressWarnings("NullAway.Init")
public class IterationBenchmark extends EngineBenchmark {
  private static final int ITERATIONS = 10;

  /** The solver's name. */
  @Param("wmmse")
  public String solver = "";

  private Iterations iterations;

  /** Loads the problem. */
  @Setup
  public void open() {
    iterations = Iterations.start(solver, problem(), options());
  }

  /** Returns to the start, outside the timing. */
  @Setup(Level.Invocation)
  public void restart() {
    iterations.restart();
  }

  /** Iterates from the start. */
  @Benchmark
  @OperationsPerInvocation(ITERATIONS)
  public void iteration() {
    for (int i = 0; i < ITERATIONS; i++) {
      iterations.next();
    }
  }

  /** Releases the back end. */
  @TearDown
  public void close() {
    iterations.close();
  }
}
