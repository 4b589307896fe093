package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Matrices laid end to end in one off-heap ND4J array, each by columns with real and imaginary
 * parts interleaved, as BLAS wants them.
 */
final class Nd4jBatch implements Batch {
  /**
   * A Java buffer spans under 2^28 doubles. Windows of that span start every 2^27 doubles, so any
   * matrix of up to 2^27 lies whole in the window where it starts.
   */
  private static final int WINDOW_STEP = 1 << 27;

  private static final DoubleBuffer[] NO_WINDOWS = {};

  private @Nullable INDArray array;
  private DoubleBuffer[] windows = NO_WINDOWS;
  private long address;
  private long capacity;
  private int count;
  private int rows;
  private int columns;

  static Nd4jBatch ours(Batch batch) {
    if (batch instanceof Nd4jBatch known) {
      return known;
    }
    throw new IllegalArgumentException("the batch belongs to another back end");
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Sets the shape. The contents are kept if the shape is unchanged, and undefined otherwise. */
  Nd4jBatch shape(int count, int rows, int columns) {
    long matrixLength = 2L * rows * columns;
    if (matrixLength > WINDOW_STEP) {
      throw new BackendException(
          "the nd4j back end holds matrices of up to 1 GiB, not " + rows + " x " + columns);
    }
    if (count * matrixLength > capacity) {
      allocate(count * matrixLength);
    }
    this.count = count;
    this.rows = rows;
    this.columns = columns;
    return this;
  }

  Nd4jBatch shapeLike(Batch other) {
    return shape(other.count(), other.rows(), other.columns());
  }

  DoubleBuffer window(int matrix) {
    return windows[(int) (start(matrix) / WINDOW_STEP)];
  }

  /** Returns where a matrix starts in its {@link #window}. */
  int offset(int matrix) {
    return (int) (start(matrix) % WINDOW_STEP);
  }

  long address(int matrix) {
    return address + Double.BYTES * start(matrix);
  }

  /** Overwrites a matrix by one of a batch with the same rows and columns. */
  void copy(int matrix, Nd4jBatch source, int sourceMatrix) {
    window(matrix)
        .put(
            offset(matrix),
            source.window(sourceMatrix),
            source.offset(sourceMatrix),
            2 * rows * columns);
  }

  /** Frees the memory now, without waiting for the garbage collector, and empties the batch. */
  void release() {
    count = 0;
    capacity = 0;
    windows = NO_WINDOWS;
    if (array != null) {
      array.close();
      array = null;
    }
  }

  private long start(int matrix) {
    return 2L * rows * columns * matrix;
  }

  private void allocate(long length) {
    release();
    // ND4J remembers every shape for ever, so lengths are rounded up to one of 16 an octave.
    long step = Math.max(64, Long.highestOneBit(length) / 16);
    long rounded = (length + step - 1) / step * step;
    INDArray allocated;
    try {
      allocated = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', rounded);
    } catch (RuntimeException | OutOfMemoryError failure) {
      throw new BackendException(
          "the nd4j back end could not get " + (rounded >> 17) + " MiB of memory", failure);
    }
    array = allocated;
    capacity = rounded;
    DoublePointer memory = new DoublePointer(allocated.data().addressPointer());
    address = memory.address();
    windows = new DoubleBuffer[(int) ((rounded - 1) / WINDOW_STEP) + 1];
    for (int i = 0; i < windows.length; i++) {
      long first = (long) i * WINDOW_STEP;
      long span = Math.min(rounded - first, 2L * WINDOW_STEP - 1);
      windows[i] = View.buffer(address + Double.BYTES * first, span);
    }
  }
}
