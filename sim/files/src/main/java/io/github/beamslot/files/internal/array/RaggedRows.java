package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Rows of unequal length, kept on disk until the longest is known. */
public final class RaggedRows {
  private static final int INDEX_BYTES = Long.BYTES + Integer.BYTES;

  private final Scratch scratch;
  private final int rows;
  private final FileBytes index;
  private final AtomicInteger longest = new AtomicInteger();

  RaggedRows(Scratch scratch, int rows) {
    this.scratch = scratch;
    this.rows = rows;
    index = scratch.allocate((long) rows * INDEX_BYTES);
  }

  /** Stores a row that is not empty. Any thread may call it. */
  public void put(int row, double[] values) {
    FileBytes bytes = scratch.allocate((long) values.length * Double.BYTES);
    OutputArray.write(bytes, 0, values);
    ByteBuffer entry = ByteBuffer.allocate(INDEX_BYTES).order(LITTLE_ENDIAN);
    index.write(
        (long) row * INDEX_BYTES, entry.putLong(bytes.start()).putInt(values.length).flip());
    longest.accumulateAndGet(values.length, Math::max);
  }

  /** Returns the length of the longest row. */
  public int longest() {
    return longest.get();
  }

  /** Copies every row, repeating its last value up to the length of the longest. */
  public void copyTo(OutputArray target) {
    double[] padded = new double[longest()];
    for (int row = 0; row < rows; row++) {
      ByteBuffer entry = index.read((long) row * INDEX_BYTES, INDEX_BYTES, LITTLE_ENDIAN);
      long start = entry.getLong();
      int length = entry.getInt();
      int size = length * Double.BYTES;
      new FileBytes(index.channel(), index.label(), start, size)
          .read(0, size, LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(padded, 0, length);
      Arrays.fill(padded, length, padded.length, padded[length - 1]);
      target.put(row, padded);
    }
  }
}
