package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Matrices.each;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** What the parts of the contract share: open kernels, seeded inputs and transfers. */
abstract class ContractFixture {
  final Random random = new Random(38901);
  Kernels kernels;

  /** Opens the kernels under test; the suite closes them. */
  protected abstract Kernels open(int threads);

  @BeforeEach
  final void openKernels() {
    kernels = open(1);
  }

  @AfterEach
  final void closeKernels() {
    if (kernels != null) {
      kernels.close();
    }
  }

  final ZMatrixRMaj random(int rows, int columns) {
    return RandomMatrices_ZDRM.rectangle(rows, columns, -1, 1, random);
  }

  final ZMatrixRMaj[] random(int count, int rows, int columns) {
    return each(count, k -> random(rows, columns));
  }

  /** Returns scalars followed by spare entries of NaN, which no operation may use. */
  final double[] scalars(int count, double least, double most) {
    double[] values = notNumbers(count + 2);
    for (int k = 0; k < count; k++) {
      values[k] = random.nextDouble(least, most);
    }
    return values;
  }

  static double[] notNumbers(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Fills a batch with NaN, which shows in any result that relies on what the batch held. */
  final Batch soil(int count, int rows, int columns, Batch batch) {
    kernels.upload(
        count,
        rows,
        columns,
        (k, column, buffer, offset) -> Arrays.fill(buffer, offset, offset + 2 * rows, Double.NaN),
        batch);
    return batch;
  }

  final Batch upload(ZMatrixRMaj[] matrices) {
    return upload(matrices, kernels.batch());
  }

  final Batch upload(ZMatrixRMaj[] matrices, Batch out) {
    int rows = matrices[0].numRows;
    kernels.upload(
        matrices.length,
        rows,
        matrices[0].numCols,
        (k, column, buffer, offset) -> {
          for (int row = 0; row < rows; row++) {
            buffer[offset + 2 * row] = matrices[k].getReal(row, column);
            buffer[offset + 2 * row + 1] = matrices[k].getImag(row, column);
          }
        },
        out);
    return out;
  }

  final ZMatrixRMaj[] download(Batch batch) {
    int rows = batch.rows();
    ZMatrixRMaj[] matrices = each(batch.count(), k -> new ZMatrixRMaj(rows, batch.columns()));
    kernels.download(
        batch,
        (k, column, buffer, offset) -> {
          for (int row = 0; row < rows; row++) {
            matrices[k].set(row, column, buffer[offset + 2 * row], buffer[offset + 2 * row + 1]);
          }
        });
    return matrices;
  }
}
