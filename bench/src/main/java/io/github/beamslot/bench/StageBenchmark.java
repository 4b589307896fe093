package io.github.beamslot.bench;

import io.github.beamslot.engine.spi.Stages;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The three stages of an iteration, each repeated on unchanging inputs. */
@SuppressWarnings("NullAway.Init")
public class StageBenchmark extends EngineBenchmark {
  private Stages stages;

  /** Prepares every stage's inputs. */
  @Setup
  public void open() {
    stages = new Stages(problem(), options());
    stages.receivers();
    stages.mse();
  }

  /** Equation (10). */
  @Benchmark
  public void receiver() {
    stages.receivers();
  }

  /** Equation (11). */
  @Benchmark
  public void mse() {
    stages.mse();
  }

  /** Equation (20). */
  @Benchmark
  public void precoder() {
    stages.precoders();
  }

  /** Releases the back end. */
  @TearDown
  public void close() {
    stages.close();
  }
}
