package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives a test a device: the stand-ins, or a real one. Over the stand-ins, a test also fails if it
 * breaks one of their rules or leaks a handle or an allocation.
 */
final class OnDevice implements BeforeEachCallback, AfterEachCallback {
  private boolean watching;
  private long resourcesBefore;

  static Device device() {
    return new CudaBackend().device();
  }

  /** Skips the test if it is about the libraries, on a real machine that lacks them. */
  static CudaKernels open(LibraryUse use) {
    if (use == LibraryUse.ALWAYS) {
      device().librariesObstacle().ifPresent(Assumptions::abort);
    }
    return new CudaKernels(device(), use, CudaKernels.GRAM_BYTES);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    if (!StandIns.REAL_DEVICE) {
      StandIns.load();
    }
    new CudaBackend().obstacle().ifPresent(OnDevice::refuse);
    if (!StandIns.REAL_DEVICE) {
      device().librariesObstacle().ifPresent(OnDevice::refuse);
      StandIns.reset();
      resourcesBefore = StandIns.liveResources();
      watching = true;
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (watching) {
      watching = false;
      StandIns.reset();
      assertThat(StandIns.takeViolations()).as("broken rules").isEmpty();
      assertThat(StandIns.liveResources()).as("handles and allocations").isEqualTo(resourcesBefore);
    }
  }

  private static void refuse(String obstacle) {
    throw new AssertionError(
        obstacle + (StandIns.REAL_DEVICE ? "" : "\n" + StandIns.takeViolations()));
  }
}
