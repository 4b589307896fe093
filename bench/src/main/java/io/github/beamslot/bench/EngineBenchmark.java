package io.github.beamslot.bench;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverOptions;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The parameters and timing of every benchmark. Forks inherit the launcher's JVM flags. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = Jmh.ROUNDS)
@Measurement(iterations = Jmh.ROUNDS)
public abstract class EngineBenchmark {
  /** A {@link Shape}. */
  @Param("paper")
  public String shape = "";

  /** The back end's name. */
  @Param("simd")
  public String backend = "";

  /** The threads inside the solve. */
  @Param("1")
  public int threads;

  EngineBenchmark() {}

  final Problem problem() {
    return Shape.parse(shape).problem();
  }

  final SolverOptions options() {
    return SolverOptions.defaults().withBackend(backend).withThreads(threads).withTolerance(0);
  }
}
