package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;

/**
 * A batch in blocks of one matrix per lane. A block is stored by columns, and each entry as the
 * lanes' real parts and then their imaginary parts. A lone large matrix may be compact instead: it
 * then has a width of 1, takes no room for empty lanes, and is worked on by {@link Spreading}.
 */
final class LaneBatch implements Batch {
  /**
   * With the array's header this fills two cache lines, where the JVM aligns objects to one. A
   * vector that is read with its lanes shifted may reach into this margin.
   */
  static final int ALIGNED = 14;

  /** The margin after the last vector. */
  private static final int TAIL = 8;

  /** All indices fit this mask. Applying it lets the JIT fold constant offsets into an address. */
  static final int INDEX_MASK = (1 << 30) - 1;

  private static final int CACHED_DOUBLES = 2048;

  /** From this many rows, columns get an odd length: powers of 2 would share cache sets. */
  private static final int PADDED_ROWS = 16;

  /**
   * From so many rows and columns, a lone matrix gains more from the cache than spreading costs.
   */
  private static final int COMPACT_ORDER = 24;

  /** The lanes of the processor. */
  final int lanes;

  /** The matrices in a block. */
  int width;

  private final boolean compacts;
  private int shift;

  double[] data = {};
  int blocks;
  int columnStep;
  int blockStep;
  private int origin = ALIGNED;
  private int count;
  private int rows;
  private int columns;

  /** Makes a batch that is never compact. */
  LaneBatch(int lanes) {
    this(lanes, /* compacts= */ false);
  }

  LaneBatch(int lanes, boolean compacts) {
    this.lanes = lanes;
    this.compacts = compacts;
    width = lanes;
    shift = Integer.numberOfTrailingZeros(lanes);
  }

  /**
   * Returns an array with room for so many doubles after {@link #ALIGNED}; contents may be lost.
   */
  static double[] withRoom(double[] array, long doubles) {
    if (array.length >= ALIGNED + doubles + TAIL) {
      return array;
    }
    if (doubles > INDEX_MASK - 64) {
      throw new BackendException(
          "the simd back end cannot hold "
              + (doubles >> 17)
              + " MB in one batch; the limit is 8 GB");
    }
    return new double[ALIGNED + (int) doubles + TAIL];
  }

  /** Sets the shape. The contents stay if it is unchanged, and are otherwise arbitrary. */
  LaneBatch shape(int newCount, int newRows, int newColumns) {
    if (newCount != count || newRows != rows || newColumns != columns) {
      int newWidth = wouldBeCompact(newCount, newRows, newColumns) ? 1 : lanes;
      int newShift = Integer.numberOfTrailingZeros(newWidth);
      int newBlocks = (newCount + newWidth - 1) >> newShift;
      long step = 2L * newWidth * (newRows < PADDED_ROWS ? newRows : newRows | 1);
      data = withRoom(data, step * newColumns * newBlocks);
      width = newWidth;
      shift = newShift;
      count = newCount;
      rows = newRows;
      columns = newColumns;
      blocks = newBlocks;
      columnStep = (int) step;
      blockStep = columnStep * newColumns;
    }
    return this;
  }

  boolean wouldBeCompact(int matrices, int height, int length) {
    return matrices == 1 && compacts && lanes > 1 && Math.min(height, length) >= COMPACT_ORDER;
  }

  boolean isCompact() {
    return width != lanes;
  }

  LaneBatch shapeLike(LaneBatch other) {
    return shape(other.count, other.rows, other.columns);
  }

  /** Becomes so many matrices of another batch, from a block on. A window is never reshaped. */
  LaneBatch window(LaneBatch other, int firstBlock, int matrices) {
    data = other.data;
    origin = other.start(firstBlock);
    count = matrices;
    rows = other.rows;
    columns = other.columns;
    blocks = (matrices + width - 1) >> shift;
    columnStep = other.columnStep;
    blockStep = other.blockStep;
    return this;
  }

  int start(int block) {
    return origin + block * blockStep;
  }

  /** Returns the index of the real part of a matrix's first entry. */
  int corner(int matrix) {
    return start(matrix >> shift) + (matrix & (width - 1));
  }

  /** Returns the distance from one diagonal entry to the next. */
  int diagonalStep() {
    return columnStep + 2 * width;
  }

  int paddedRows() {
    return columnStep >> (shift + 1);
  }

  /** Returns the entries that a matrix takes up, with its columns' padding. */
  int paddedEntries() {
    return blockStep >> (shift + 1);
  }

  /** Returns how many blocks may be worked on side by side, within half the first cache. */
  int blocksAtOnce() {
    return blocks == 1 ? 1 : Math.max(1, CACHED_DOUBLES / blockStep);
  }

  /** Returns how many lanes of a block hold a matrix. */
  int lanesUsed(int block) {
    return Math.min(width, count - block * width);
  }

  /** Returns the entries in a row of blocks, by which the cost of an operation is estimated. */
  long vectorEntries() {
    return (long) blocks * rows * columns;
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
}
