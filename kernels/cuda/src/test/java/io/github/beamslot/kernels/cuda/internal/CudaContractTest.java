package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import org.junit.jupiter.api.extension.ExtendWith;

/** The contract on our own routines, which are all that a machine with only a driver has. */
@ExtendWith(OnDevice.class)
class CudaContractTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return OnDevice.open(LibraryUse.NEVER);
  }
}
