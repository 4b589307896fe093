package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;

class PlainKernelsTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return new SimdKernels(new PlainLanes(/* fused= */ false, /* wideTiles= */ false), threads);
  }
}
