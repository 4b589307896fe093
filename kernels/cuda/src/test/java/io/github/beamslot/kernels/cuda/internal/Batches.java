package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Random;

/** Batches as flat arrays: matrix by matrix, column by column, real part first. */
final class Batches {
  private Batches() {}

  static double[] random(long seed, int entries) {
    return new Random(seed).doubles(2L * entries, -1, 1).toArray();
  }

  static Batch upload(Kernels kernels, int rows, int columns, double[] values) {
    Batch batch = kernels.batch();
    kernels.upload(
        values.length / (2 * rows * columns),
        rows,
        columns,
        (k, column, buffer, offset) ->
            System.arraycopy(values, 2 * rows * (k * columns + column), buffer, offset, 2 * rows),
        batch);
    return batch;
  }

  static double[] download(Kernels kernels, Batch batch) {
    int length = 2 * batch.rows();
    double[] values = new double[batch.count() * batch.columns() * length];
    kernels.download(
        batch,
        (k, column, buffer, offset) ->
            System.arraycopy(
                buffer, offset, values, length * (k * batch.columns() + column), length));
    return values;
  }

  /** Returns NaN if any entry is. */
  static double largestDifference(double[] actual, double[] expected) {
    double largest = actual.length == expected.length ? 0 : Double.NaN;
    for (int i = 0; i < Math.min(actual.length, expected.length); i++) {
      largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
    }
    return largest;
  }
}
