package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OnDevice.class)
class CudaContractTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return new CudaBackend().open(threads);
  }
}
