package io.github.beamslot.bench;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.Start;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whole WMMSE solves of all a shape's samples, as a file of them is solved. */
@SuppressWarnings("NullAway.Init")
public class SamplesBenchmark extends EngineBenchmark {
  static final int ITERATIONS = 30;

  private List<Problem> samples;
  private Solver solver;

  /** Draws the samples. */
  @Setup
  public void open() {
    samples = Shape.parse(shape).problems(Shape.samples(shape));
    solver = Solvers.create("wmmse", options().withStart(Start.MATCHED).withIterations(ITERATIONS));
  }

  /** Solves them, from their upload to their download. */
  @Benchmark
  public List<Solution> samples() {
    return solver.solveAll(samples);
  }

  /** Releases the back end. */
  @TearDown
  public void close() {
    solver.close();
  }
}
