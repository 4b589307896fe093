package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one length in scratch space, each put once and all before any is read. Short rows come
 * nearly in order, so they gather in pages and cost no system call each.
 */
final class EvenRows implements Bytes {
  private static final int PAGE_DOUBLES = 2048;

  /** Beyond this many pages that wait for rows, rows go to the disk one by one. */
  private static final int MOST_OPEN_PAGES = 64;

  private final FileBytes file;
  private final int rows;
  private final long length;
  private final int rowsPerPage;
  private final Map<Integer, Page> open = new HashMap<>();
  private final BitSet unpaged = new BitSet();
  private @Nullable Bytes finished;

  private static final class Page {
    final double[] values;
    int missing;

    Page(int rows, int length) {
      values = new double[rows * length];
      missing = rows;
    }
  }

  EvenRows(Scratch scratch, int rows, long length) {
    this.rows = rows;
    this.length = length;
    file = scratch.allocate(rows * length * Double.BYTES);
    rowsPerPage = (int) Math.max(1, PAGE_DOUBLES / Math.max(1, length));
  }

  void put(int row, double[] values) {
    if (values.length != length) {
      throw new IllegalStateException("a row takes " + length + " values, not " + values.length);
    }
    if (rowsPerPage == 1 || !gather(row, values)) {
      write(file, row * length * Double.BYTES, values, values.length);
    }
  }

  double[] get(int row) {
    return read(this, row * length * Double.BYTES, (int) length);
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public void fill(long position, ByteBuffer into) {
    finished().fill(position, into);
  }

  static void write(FileBytes bytes, long position, double[] values, int length) {
    int most = Math.min(length, Bytes.BLOCK / Double.BYTES);
    ByteBuffer block = ByteBuffer.allocate(most * Double.BYTES).order(LITTLE_ENDIAN);
    for (int done = 0; done < length; done += most) {
      int count = Math.min(most, length - done);
      block.clear().asDoubleBuffer().put(values, done, count);
      bytes.write(position + (long) done * Double.BYTES, block.limit(count * Double.BYTES));
    }
  }

  static double[] read(Bytes bytes, long position, int length) {
    double[] values = new double[length];
    int most = Bytes.BLOCK / Double.BYTES;
    for (int done = 0; done < length; done += most) {
      int count = Math.min(most, length - done);
      bytes
          .read(position + (long) done * Double.BYTES, count * Double.BYTES, LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(values, done, count);
    }
    return values;
  }

  /** Returns whether a page has taken the row. */
  private synchronized boolean gather(int row, double[] values) {
    int number = row / rowsPerPage;
    Page page = open.get(number);
    if (page == null && (unpaged.get(number) || open.size() == MOST_OPEN_PAGES)) {
      unpaged.set(number);
      return false;
    } else if (page == null) {
      page = new Page(Math.min(rowsPerPage, rows - number * rowsPerPage), values.length);
      open.put(number, page);
    }
    System.arraycopy(values, 0, page.values, row % rowsPerPage * values.length, values.length);
    if (--page.missing == 0) {
      store(number, page);
      open.remove(number);
    }
    return true;
  }

  private void store(int number, Page page) {
    write(file, length * number * rowsPerPage * Double.BYTES, page.values, page.values.length);
  }

  private synchronized Bytes finished() {
    if (finished == null) {
      open.forEach(this::store);
      file.extend();
      finished = new CachedBytes(file);
    }
    return finished;
  }
}
