package io.github.beamslot.kernels.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import org.junit.jupiter.api.Test;

class Nd4jKernelsTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    assumeTrue(Natives.present(), "this build has no ND4J natives for this platform");
    return new Nd4jBackend().open(threads);
  }

  @Test
  void refusesABatchBeyondMemoryAndGoesOn() {
    try (Kernels kernels = open(1)) {
      Batch batch = kernels.batch();
      assertThatThrownBy(() -> kernels.identity(1, 9000, batch))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("9000 x 9000");
      assertThatThrownBy(() -> kernels.identity(Integer.MAX_VALUE, 8000, batch))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("MiB of memory");
      kernels.identity(1, 3, batch);
      double[] norm = new double[1];
      kernels.dot(batch, batch, norm);
      assertThat(norm).containsExactly(3);
    }
  }

  /** The memory is reserved but hardly touched, so the test needs little of it. */
  @Test
  void reachesMatricesBeyondTheSpanOfOneJavaBuffer() {
    Nd4jBatch batch = new Nd4jBatch().shape(150, 1000, 1000);
    try {
      Blas blas = new Blas();
      for (int k = 0; k < batch.count(); k++) {
        View lastColumn = blas.a.at(batch, k, 0, 999);
        lastColumn.clear(1000);
        lastColumn.set(999, 0, k, 1);
        blas.b.at(batch, k, 0, 999);
        assertThat(blas.dot(1000)).as("OpenBLAS reads what Java wrote").isEqualTo(k * k + 1);
      }
    } finally {
      batch.release();
    }
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    try (Kernels kernels = open(2)) {
      Columns failing =
          (k, column, buffer, offset) -> {
            if (k == 57) {
              throw new IllegalStateException("unreadable");
            }
          };
      assertThatIllegalStateException()
          .isThrownBy(() -> kernels.upload(99, 64, 64, failing, kernels.batch()))
          .withMessage("unreadable");
    }
  }

  @Test
  void closedKernelsNeverTouchFreedMemory() {
    Kernels kernels = open(1);
    Batch batch = kernels.batch();
    kernels.identity(2, 20, batch);
    kernels.close();
    assertThat(batch.count()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> kernels.identity(2, 20, batch));
  }
}
