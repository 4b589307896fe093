package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import org.junit.jupiter.api.extension.ExtendWith;

/** The contract with matrices of every size sent to cuBLAS and cuSOLVER. */
@ExtendWith(OnDevice.class)
class LibrariesContractTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return OnDevice.open(LibraryUse.ALWAYS);
  }
}
