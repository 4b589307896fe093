package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import java.util.Optional;

/** The {@code nd4j} back end, which suits a few large matrices: docs/backends.md has timings. */
public final class Nd4jBackend implements Backend {
  private static final int PRIORITY = 1;

  /** With more, simd fills enough of its lanes, a matrix to each, to be as fast or faster. */
  private static final long MOST_MATRICES = 3;

  /** With half as many or fewer, simd measured as fast or faster, and has nothing to load. */
  private static final long FEWEST_ROWS = 512;

  /** Makes the back end without loading anything; for the service loader. */
  public Nd4jBackend() {}

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public int priority(Workload workload) {
    boolean fewAndLarge = workload.count() <= MOST_MATRICES && workload.rows() >= FEWEST_ROWS;
    return fewAndLarge ? PRIORITY : UNSUITED;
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
