package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;
import static io.github.beamslot.kernels.cuda.internal.Batches.download;
import static io.github.beamslot.kernels.cuda.internal.Batches.largestDifference;
import static io.github.beamslot.kernels.cuda.internal.Batches.random;
import static io.github.beamslot.kernels.cuda.internal.Batches.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults injected into the stand-ins. None may pass unnoticed, or leak. */
@ExtendWith(OnDevice.class)
class CudaFailuresTest {
  @BeforeEach
  void needStandIns() {
    StandIns.assumeInUse();
  }

  /** The start covers the driver, NVRTC, opening, every operation and closing. */
  @Test
  void everySingleCallsFailureIsReported() {
    Device sound = CudaBackend.startChecked();
    long calls = StandIns.get("calls");
    sound.closeAfter(new Throwable());
    long resources = StandIns.liveResources();
    assertThat(
            List.of("nvrtcGetPTX", "cublasZtrsmBatched", "cusolverDnZpotrfBatched", "cuMemFree_v2"))
        .allMatch(entryPoint -> StandIns.get(entryPoint) > 0);

    for (long call = 1; call <= calls; call++) {
      StandIns.reset();
      StandIns.set("failing call", call);
      assertThat(catchThrowable(CudaBackend::startChecked))
          .as("call %d of %d", call, calls)
          .isInstanceOf(BackendException.class)
          .hasMessageMatching(".*(CUDA_ERROR_UNKNOWN|EXECUTION_FAILED|INTERNAL_ERROR).*");
      assertThat(StandIns.liveResources()).as("left by call %d", call).isEqualTo(resources);
      assertThat(StandIns.get("context retains")).as("left by call %d", call).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "no device, CUDA_ERROR_NO_DEVICE, nvidia-smi",
    "compile error, NVRTC_ERROR_COMPILATION, routines.cu(1): error",
    "product error in billionths, failed a numerical self-check, simd",
    "memory bytes, the GPU is out of memory, fewer threads"
  })
  void anUnusableDeviceIsAnObstacleOfOneLine(String fault, String cause, String advice) {
    StandIns.set(fault, 1);
    assertThatThrownBy(CudaBackend::startChecked)
        .isInstanceOf(BackendException.class)
        .hasMessageContainingAll(cause, advice)
        .hasMessageNotContaining("\n");
  }

  @Test
  void runningOutOfMemoryGivesTheFigures() {
    StandIns.set("memory bytes", 10 << 20);
    try (Kernels kernels = new CudaBackend().open(1)) {
      kernels.identity(4, 256, kernels.batch());
      assertThatThrownBy(() -> kernels.identity(7, 256, kernels.batch()))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("7 MiB more are needed, and 6 of 10 MiB are free");
    }
  }

  @Test
  void everyFactorThatInfoDisownsIsComputedAgain() {
    try (Kernels kernels = new CudaBackend().open(1)) {
      Batch root = upload(kernels, 5, 9, random(1, 7 * 5 * 9));
      Batch matrices = kernels.batch();
      Batch factor = kernels.batch();
      double[] shifts = {0, 1, 2, 3, 4, 5, 6};
      kernels.multiply(root, PLAIN, root, ADJOINT, matrices);
      kernels.cholesky(matrices, 0.25, shifts, factor);
      double[] byLibrary = download(kernels, factor);

      StandIns.set("every nth factor fails", 3);
      kernels.cholesky(matrices, 0.25, shifts, factor);
      assertThat(largestDifference(download(kernels, factor), byLibrary)).isLessThan(1e-13);
      assertThat(StandIns.get("failed factors")).isEqualTo(3);
    }
  }

  /** The stand-ins add to the argument as it arrives, just as if the Java code had got it wrong. */
  @ParameterizedTest
  @ValueSource(strings = {"gemm lda", "gemm ldb", "gemm ldc", "trsm lda", "trsm ldb", "potrf lda"})
  void aLeadingDimensionThatIsOffByOneFailsTheSuite(String argument) {
    for (int error : new int[] {-1, 1}) {
      StandIns.set(argument, error);
      try (Kernels kernels = new CudaBackend().open(1)) {
        assertThatThrownBy(() -> SelfCheck.error(kernels)).isInstanceOf(BackendException.class);
      }
      assertThat(StandIns.takeViolations())
          .contains(argument.substring(0, 4), error < 0 ? "leading dimension" : "out of bounds");
    }
  }
}
