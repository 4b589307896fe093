package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;

/** A batch in a Java array, for the steps that branch on each matrix's own values. */
public final class HostBatch {
  private final Kernels kernels;
  private final Columns reader = this::read;
  private final Columns writer = this::write;
  private double[] values = {};
  private int count;
  private int rows;
  private int columns;

  /** Makes an empty batch. */
  public HostBatch(Kernels kernels) {
    this.kernels = kernels;
  }

  /**
   * Returns the entries: matrix after matrix, each by columns, real and imaginary parts in turn.
   */
  public double[] values() {
    return values;
  }

  /** Returns where a column starts in {@link #values}. */
  public int start(int matrix, int column) {
    return 2 * rows * (matrix * columns + column);
  }

  /** Takes a shape, with every entry 0. */
  public void zeros(int matrices, int rowCount, int columnCount) {
    shape(matrices, rowCount, columnCount);
    Arrays.fill(values, 0, start(count, 0), 0);
  }

  /** Takes the shape and entries of a batch. */
  public void download(Batch batch) {
    shape(batch.count(), batch.rows(), batch.columns());
    kernels.download(batch, writer);
  }

  /** Gives a batch this shape and these entries. */
  public void upload(Batch out) {
    kernels.upload(count, rows, columns, reader, out);
  }

  private void shape(int matrices, int rowCount, int columnCount) {
    count = matrices;
    rows = rowCount;
    columns = columnCount;
    values = Scalars.withRoom(values, start(count, 0));
  }

  private void read(int matrix, int column, double[] buffer, int offset) {
    System.arraycopy(values, start(matrix, column), buffer, offset, 2 * rows);
  }

  private void write(int matrix, int column, double[] buffer, int offset) {
    System.arraycopy(buffer, offset, values, start(matrix, column), 2 * rows);
  }
}
