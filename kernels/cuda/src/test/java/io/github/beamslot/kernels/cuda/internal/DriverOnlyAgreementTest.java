package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.BackendAgreement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OnDevice.class)
class DriverOnlyAgreementTest extends BackendAgreement {
  @BeforeEach
  void keepTheLibrariesOut() {
    System.setProperty(LibraryUse.PROPERTY, "false");
  }

  @AfterEach
  void theyStayedOut() {
    System.clearProperty(LibraryUse.PROPERTY);
    if (!StandIns.REAL_DEVICE) {
      assertThat(StandIns.get("cublasCreate_v2")).isZero();
    }
  }

  @Override
  protected String backend() {
    return "cuda";
  }
}
