package io.github.beamslot.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import org.junit.jupiter.api.Test;

/** Maven runs this once for each lane width. */
class VectorKernelsTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return new SimdBackend().open(threads);
  }

  @Test
  void runsOnTheLanesAskedFor() {
    int lanes = Integer.getInteger("beamslot.lanes", VectorLanes.WIDTH);
    assertThat(new SimdBackend().description()).contains("Vector API, " + lanes + " lanes");
  }
}
