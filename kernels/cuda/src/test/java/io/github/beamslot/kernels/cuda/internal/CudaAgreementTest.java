package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.engine.BackendAgreement;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OnDevice.class)
class CudaAgreementTest extends BackendAgreement {
  @Override
  protected String backend() {
    return "cuda";
  }
}
