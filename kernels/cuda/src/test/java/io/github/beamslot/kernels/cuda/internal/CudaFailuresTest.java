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
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.Arrays;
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

  /** Starts a device, opens kernels, runs every operation, and closes both. */
  private static void lifeOfADevice(LibraryUse use) {
    Device device = new Device(0);
    try (Kernels kernels = new CudaKernels(device, use, CudaKernels.GRAM_BYTES)) {
      EveryOperation.on(kernels, EveryOperation.SMALL).run();
    } finally {
      StandIns.set("failing call", 0);
      StandIns.set("calls in its life", StandIns.get("calls"));
      device.closeAfter(new Throwable());
    }
  }

  @ParameterizedTest
  @CsvSource({"NEVER, cuLaunchKernel", "ALWAYS, cusolverDnZpotrfBatched"})
  void everySingleCallsFailureIsReported(LibraryUse use, String covered) {
    lifeOfADevice(use);
    long calls = StandIns.get("calls in its life");
    long resources = StandIns.liveResources();
    assertThat(List.of("cuModuleLoadData", covered, "cuMemFree_v2"))
        .allMatch(entryPoint -> StandIns.get(entryPoint) > 0);

    for (long call = 1; call <= calls; call++) {
      StandIns.reset();
      StandIns.set("failing call", call);
      assertThat(catchThrowable(() -> lifeOfADevice(use)))
          .as("call %d of %d", call, calls)
          .isInstanceOf(BackendException.class)
          .hasMessageMatching(".*(CUDA_ERROR_UNKNOWN|EXECUTION_FAILED).*");
      assertThat(StandIns.liveResources()).as("left by call %d", call).isEqualTo(resources);
      assertThat(StandIns.get("context retains")).as("left by call %d", call).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "no device, CUDA_ERROR_NO_DEVICE, nvidia-smi",
    "old driver, too old, 460",
    "watchdog, CUDA_ERROR_LAUNCH_TIMEOUT, drives no display",
    "memory bytes, the GPU is out of memory, fewer threads"
  })
  void anUnusableDeviceIsAnObstacleOfOneLine(String fault, String cause, String advice) {
    StandIns.set(fault, 1);
    assertThatThrownBy(() -> CudaBackend.startChecked(0))
        .isInstanceOf(BackendException.class)
        .hasMessageContainingAll(cause, advice)
        .hasMessageNotContaining("\n");
  }

  @Test
  void librariesThatGiveWrongNumbersAreLeftOut() {
    StandIns.set("product error in billionths", 1);
    Device device = new Device(0);
    try (Kernels kernels = new CudaKernels(device, LibraryUse.FOR_LARGE, CudaKernels.GRAM_BYTES)) {
      assertThat(SelfCheck.error(kernels)).isLessThan(1e-13);
    }
    assertThat(device.librariesObstacle().orElseThrow()).contains("failed a numerical self-check");
    device.closeAfter(new Throwable());
  }

  @ParameterizedTest
  @CsvSource({"11020, true", "11080, true", "12000, false", "13000, false"})
  void aDriverForCuda11DoesAllTheWorkAndIsNamedAsTheLibrariesObstacle(int version, boolean old) {
    StandIns.set("driver version", version);
    Device device = CudaBackend.startChecked(0);
    try (Kernels kernels = new CudaKernels(device, LibraryUse.FOR_LARGE, CudaKernels.GRAM_BYTES)) {
      assertThat(SelfCheck.error(kernels)).isLessThan(1e-13);
    }
    assertThat(device.librariesObstacle().orElse("").contains("525 or later")).isEqualTo(old);
    assertThat(StandIns.get("cublasCreate_v2") == 0).isEqualTo(old);
    device.closeAfter(new Throwable());
  }

  /** The room grows in steps, so that each allocation of the larger search fails in its turn. */
  @Test
  void aSearchThatRanOutOfMemoryStillTakesSmallerBatches() {
    int failures = 0;
    for (long room = 0; ; room += 32, failures++) {
      StandIns.set("memory bytes", 0);
      try (Kernels kernels = OnDevice.open(LibraryUse.NEVER)) {
        BoundedSolver solver = kernels.boundedSolver();
        Batch one = kernels.batch();
        Batch many = kernels.batch();
        Batch factor = kernels.batch();
        Batch x = kernels.batch();
        kernels.identity(1, 1, one);
        kernels.identity(8, 1, many);
        double[] bounds = new double[8];
        Arrays.fill(bounds, 0.25);
        solver.solve(one, null, one, 1, bounds, factor, x);

        StandIns.set("memory bytes", (1L << 30) - DeviceMemory.freeBytes() + room);
        if (catchThrowable(() -> solver.solve(many, null, many, 1, bounds, factor, x)) == null) {
          break;
        }
        StandIns.set("memory bytes", 0);
        solver.solve(one, null, one, 1, bounds, factor, x);
        assertThat(largestDifference(download(kernels, x), new double[] {0.5, 0})).isLessThan(1e-9);
      }
    }
    assertThat(failures).isGreaterThan(20);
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
  void aWholeBlockComputesAgainEveryLargeFactorThatInfoDisowns() {
    try (Kernels kernels = new CudaBackend().open(1)) {
      Batch root = upload(kernels, 48, 50, random(1, 7 * 48 * 50));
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
      assertThat(StandIns.get("threads of the last launch")).isEqualTo(7 * Launcher.MOST_THREADS);
    }
  }

  /** The stand-ins add to the argument as it arrives, just as if the Java code had got it wrong. */
  @ParameterizedTest
  @ValueSource(strings = {"gemm lda", "gemm ldb", "gemm ldc", "trsm lda", "trsm ldb", "potrf lda"})
  void aLeadingDimensionThatIsOffByOneFailsTheSuite(String argument) {
    for (int error : new int[] {-1, 1}) {
      StandIns.set(argument, error);
      try (Kernels kernels = OnDevice.open(LibraryUse.ALWAYS)) {
        assertThatThrownBy(() -> SelfCheck.error(kernels)).isInstanceOf(BackendException.class);
      }
      assertThat(StandIns.takeViolations())
          .contains(argument.substring(0, 4), error < 0 ? "leading dimension" : "out of bounds");
    }
  }
}
