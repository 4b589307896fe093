package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** What a message carries: a complex matrix per sub-channel, by columns, in ordinary memory. */
final class Matrices {
  final double[] values;
  private final int count;
  private final int rows;
  private final int columns;

  Matrices(int count, int rows, int columns) {
    this.count = count;
    this.rows = rows;
    this.columns = columns;
    values = new double[2 * count * rows * columns];
  }

  static Matrices download(Kernels kernels, Batch batch) {
    Matrices copy = new Matrices(batch.count(), batch.rows(), batch.columns());
    kernels.download(
        batch,
        (matrix, column, buffer, offset) ->
            System.arraycopy(
                buffer, offset, copy.values, copy.start(matrix, column), 2 * copy.rows));
    return copy;
  }

  /** Uploads some columns; where the choice is negative, a column of zeros. */
  void upload(Kernels kernels, int columnCount, IntUnaryOperator choice, Batch out) {
    kernels.upload(
        count,
        rows,
        columnCount,
        (matrix, column, buffer, offset) -> {
          int chosen = choice.applyAsInt(column);
          if (chosen < 0) {
            Arrays.fill(buffer, offset, offset + 2 * rows, 0);
          } else {
            copyColumn(matrix, chosen, buffer, offset);
          }
        },
        out);
  }

  void copyColumn(int matrix, int column, double[] buffer, int offset) {
    System.arraycopy(values, start(matrix, column), buffer, offset, 2 * rows);
  }

  int start(int matrix, int column) {
    return 2 * (matrix * columns + column) * rows;
  }

  int count() {
    return count;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** Returns the real numbers that describe these matrices if they are Hermitian. */
  int hermitianValues() {
    return count * rows * columns;
  }
}
