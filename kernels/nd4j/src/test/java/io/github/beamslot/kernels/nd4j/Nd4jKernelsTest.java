package io.github.beamslot.kernels.nd4j;

import static org.assertj.core.api.Assumptions.assumeThat;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;

class Nd4jKernelsTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    assumeThat(Natives.present()).as("ND4J has natives for this platform").isTrue();
    return new Nd4jBackend().open(threads);
  }
}
