package io.github.beamslot.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.KernelsContract;
import io.github.beamslot.kernels.spi.BoundedSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Maven runs this once for each lane width. */
class VectorKernelsTest extends KernelsContract {
  @Override
  protected Kernels open(int threads) {
    return new SimdBackend().open(threads);
  }

  @ParameterizedTest
  @CsvSource({"1, 16, 64, 4", "1, 35, 67, 2", "2, 26, 41, 3", "1, 1, 30, 25", "1, 5, 40, 3"})
  void spreadingKeepsTheBits(int groups, int members, int rows, int order) {
    assertSameBitsAloneAsAmongMany(groups, members, rows, order);
  }

  @Test
  void plainLoopsGiveTheSameBits() {
    assertSameBitsAs(
        new SimdKernels(new PlainLanes(/* fused= */ true, VectorLanes.MANY_REGISTERS), 1));
  }

  @Test
  void searchesInGroupsAsItDoesAllAtOnce() {
    for (int threads = 1; threads <= 2; threads++) {
      try (Kernels kernels = open(threads)) {
        // Runs of 3 fill whole blocks only in threes, and the last block holds one matrix.
        int count = 129;
        Random random = new Random(threads);
        Batch root = kernels.batch();
        Batch a = kernels.batch();
        Batch x = kernels.batch();
        List<BoundedSolver> solvers = List.of(kernels.boundedSolver(), new BoundedSolver(kernels));
        for (int search = 0; search < 2; search++) {
          double[] entries = random.doubles(count * 24L * 48, -1, 1).toArray();
          kernels.upload(
              count,
              24,
              24,
              (k, j, buffer, at) -> System.arraycopy(entries, (k * 24 + j) * 48, buffer, at, 48),
              root);
          kernels.multiply(root, Form.PLAIN, root, Form.ADJOINT, a);
          double[] loadings = random.doubles(count).toArray();
          double[] bounds = random.doubles(count / 3, 0.1, 30).toArray();
          double[][] found = new double[2][entries.length];
          for (int i = 0; i < 2; i++) {
            double[] into = found[i];
            solvers.get(i).solve(a, loadings, root, 3, bounds, kernels.batch(), x);
            kernels.download(
                x, (k, j, buffer, at) -> System.arraycopy(buffer, at, into, (k * 24 + j) * 48, 48));
          }
          assertThat(Arrays.mismatch(found[0], found[1])).isEqualTo(-1);
        }
      }
    }
  }

  @Test
  void runsOnTheLanesAskedFor() {
    int lanes = Integer.getInteger("beamslot.lanes", VectorLanes.WIDTH);
    assertThat(new SimdBackend().description()).contains("Vector API, " + lanes + " lanes");
  }
}
