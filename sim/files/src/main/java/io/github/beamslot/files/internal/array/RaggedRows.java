package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows of unequal length, kept on disk end to end. All are put before any is read. */
public final class RaggedRows {
  private final Scratch scratch;
  private final int rows;

  /** Each row's first value's number, and its length. */
  private final EvenRows index;

  private final double[] waiting = new double[Bytes.BLOCK / Double.BYTES];
  private int waitingCount;
  private long total;
  private int longest;
  private @Nullable Bytes finished;

  /** Takes scratch space for the values that nothing else uses, and some for their index. */
  RaggedRows(Scratch own, Scratch shared, int rows) {
    scratch = own;
    this.rows = rows;
    index = new EvenRows(shared, rows, 2);
  }

  /** Stores a row that is not empty. Any thread may call it. */
  public synchronized void put(int row, double[] values) {
    index.put(row, new double[] {(double) total, values.length});
    for (int done = 0; done < values.length; ) {
      if (waitingCount == waiting.length) {
        flush();
      }
      int count = Math.min(values.length - done, waiting.length - waitingCount);
      System.arraycopy(values, done, waiting, waitingCount, count);
      waitingCount += count;
      done += count;
    }
    total += values.length;
    longest = Math.max(longest, values.length);
  }

  /** Returns a row. */
  public double[] get(int row) {
    double[] entry = index.get(row);
    return EvenRows.read(finished(), ((long) entry[0]) * Double.BYTES, (int) entry[1]);
  }

  /** Returns the length of the longest row. */
  public synchronized int longest() {
    return longest;
  }

  /** Returns the number of values in all rows. */
  public synchronized long total() {
    return total;
  }

  /**
   * Returns the rows as they are read, each repeating its last value up to the longest's length.
   */
  Bytes padded() {
    int rowBytes = Math.multiplyExact(longest(), Double.BYTES);
    return new Bytes() {
      private final double[] values = new double[longest()];
      private final ByteBuffer current = ByteBuffer.allocate(rowBytes).order(LITTLE_ENDIAN);
      private int currentRow = -1;

      @Override
      public long size() {
        return (long) rows * rowBytes;
      }

      @Override
      public synchronized void fill(long position, ByteBuffer into) {
        for (long at = position; into.hasRemaining(); ) {
          load((int) (at / rowBytes));
          int within = (int) (at % rowBytes);
          int count = Math.min(into.remaining(), rowBytes - within);
          into.put(current.array(), within, count);
          at += count;
        }
      }

      private void load(int row) {
        if (row != currentRow) {
          double[] own = get(row);
          System.arraycopy(own, 0, values, 0, own.length);
          Arrays.fill(values, own.length, values.length, own[own.length - 1]);
          current.asDoubleBuffer().put(values);
          currentRow = row;
        }
      }
    };
  }

  private FileBytes flush() {
    FileBytes end = scratch.allocate((long) waitingCount * Double.BYTES);
    EvenRows.write(end, 0, waiting, waitingCount);
    waitingCount = 0;
    return end;
  }

  private synchronized Bytes finished() {
    if (finished == null) {
      FileBytes end = flush();
      finished =
          new CachedBytes(new FileBytes(end.channel(), end.label(), 0, total * Double.BYTES));
    }
    return finished;
  }
}
