package io.github.beamslot.kernels.simd;

/**
 * A movable window on matrices in lanes. Entry (i, j) of repeat r has its real parts at {@code
 * start + i * rowStep + j * columnStep + r * repeatStep}, and its imaginary parts {@code imaginary}
 * on. Vector loops need that to be the number of lanes, except in outputs and the terms of a sum.
 */
final class View {
  private final int width;

  double[] data = {};
  int start;
  int imaginary;
  int rowStep;
  int columnStep;
  int repeatStep;

  View(int width) {
    this.width = width;
  }

  /** Looks at a block of a batch; the repeats are the blocks that follow. */
  View of(LaneBatch batch, int block) {
    data = batch.data;
    start = batch.start(block);
    imaginary = batch.width;
    rowStep = 2 * batch.width;
    columnStep = batch.columnStep;
    repeatStep = batch.blockStep;
    return this;
  }

  /** Looks at matrices stored by columns. */
  View of(double[] array, int first, int columns, int repeats) {
    data = array;
    start = first;
    imaginary = width;
    rowStep = 2 * width;
    columnStep = columns;
    repeatStep = repeats;
    return this;
  }

  /** Returns whether it looks at a compact batch, or at one without lanes. */
  boolean isInterleaved() {
    return imaginary == 1;
  }

  /** Looks at one lane of one repeat of another view. */
  View lane(View other, int repeat, int lane) {
    data = other.data;
    start = other.start + repeat * other.repeatStep + lane;
    imaginary = other.imaginary;
    rowStep = other.rowStep;
    columnStep = other.columnStep;
    return this;
  }

  /** Moves the corner to entry (row, column). */
  View from(int row, int column) {
    start += row * rowStep + column * columnStep;
    return this;
  }

  /** Makes the repeats consecutive blocks of so many columns. */
  View inBlocksOf(int columns) {
    repeatStep = columns * columnStep;
    return this;
  }

  /** Makes the repeats consecutive blocks of so many rows. */
  View inRowBlocksOf(int rows) {
    repeatStep = rows * rowStep;
    return this;
  }

  View transposed() {
    int step = rowStep;
    rowStep = columnStep;
    columnStep = step;
    return this;
  }

  /** Reads so many rows from last to first. */
  View rowsReversed(int rows) {
    from(rows - 1, 0);
    rowStep = -rowStep;
    return this;
  }
}
