package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import java.util.Optional;

/** The {@code nd4j} back end, which suits a few large matrices. */
public final class Nd4jBackend implements Backend {
  private static final int PRIORITY = 1;
  private static final long MOST_MATRICES = 3;
  private static final long FEWEST_ROWS = 256;

  /** Makes the back end without loading anything; for the service loader. */
  public Nd4jBackend() {}

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public int priority(Workload workload) {
    return workload.count() <= MOST_MATRICES && workload.rows() >= FEWEST_ROWS
        ? PRIORITY
        : UNSUITED;
  }

  @Override
  public Optional<String> obstacle() {
    return Natives.OBSTACLE;
  }

  @Override
  public String description() {
    return Natives.description();
  }

  @Override
  public Kernels open(int threads) {
    obstacle()
        .ifPresent(
            obstacle -> {
              throw new BackendException("the nd4j back end cannot run: " + obstacle);
            });
    return new Nd4jKernels(threads);
  }
}
