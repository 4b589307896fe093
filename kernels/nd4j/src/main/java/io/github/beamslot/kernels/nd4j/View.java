package io.github.beamslot.kernels.nd4j;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/**
 * A movable view of one matrix from a given corner on. Java reads it by row and column, and
 * OpenBLAS takes it as a pointer. It owns no memory, and moving it allocates nothing.
 */
final class View extends DoublePointer {
  private DoubleBuffer window = DoubleBuffer.allocate(0);
  private int corner;
  private int stride;

  /** Returns a buffer over {@code length} doubles of native memory. */
  static DoubleBuffer buffer(long address, long length) {
    View view = new View();
    view.address = address;
    view.limit = length;
    view.capacity = length;
    return view.asBuffer();
  }

  View at(Nd4jBatch batch, int matrix) {
    return at(batch, matrix, 0, 0);
  }

  View at(Nd4jBatch batch, int matrix, int row, int column) {
    stride = batch.rows();
    int skipped = 2 * (row + column * stride);
    window = batch.window(matrix);
    corner = batch.offset(matrix) + skipped;
    address = batch.address(matrix) + (long) Double.BYTES * skipped;
    return this;
  }

  /** Returns the leading dimension: the entries from one column to the next. */
  int stride() {
    return stride;
  }

  double real(int row, int column) {
    return window.get(index(row, column));
  }

  double imaginary(int row, int column) {
    return window.get(index(row, column) + 1);
  }

  void set(int row, int column, double real, double imaginary) {
    window.put(index(row, column), real).put(index(row, column) + 1, imaginary);
  }

  /** Returns the i-th double from the corner on, in storage order. */
  double part(int i) {
    return window.get(corner + i);
  }

  void setPart(int i, double value) {
    window.put(corner + i, value);
  }

  /** Zeroes entries that are consecutive in storage, from the corner on. */
  void clear(int entries) {
    for (int i = 0; i < 2 * entries; i++) {
      setPart(i, 0);
    }
  }

  /** Overwrites entries that are consecutive in storage, from the corner on. */
  void copy(View source, int entries) {
    window.put(corner, source.window, source.corner, 2 * entries);
  }

  void setColumn(int column, double[] values) {
    window.put(index(0, column), values, 0, 2 * stride);
  }

  void getColumn(int column, double[] values) {
    window.get(index(0, column), values, 0, 2 * stride);
  }

  void setIdentity(int order) {
    clear(order * order);
    for (int i = 0; i < order; i++) {
      set(i, i, 1, 0);
    }
  }

  private int index(int row, int column) {
    return corner + 2 * (row + column * stride);
  }
}
