package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bytes that any thread can read at any position. */
interface Bytes {
  /** How much to move at a time: large enough to hide a system call, small enough for a cache. */
  int BLOCK = 1 << 16;

  long size();

  /** Fills a heap buffer, from a range that the caller has checked. */
  void fill(long position, ByteBuffer into);

  default ByteBuffer read(long position, int length, ByteOrder order) {
    require(position, length);
    ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
    fill(position, buffer);
    return buffer.flip();
  }

  /** Refuses a range that a header claims and the file lacks. */
  default void require(long position, long length) {
    require(size(), position, length);
  }

  static void require(long size, long position, long length) {
    if (position < 0 || length < 0 || length > size - position) {
      throw new BadInputException(
          "it is truncated or damaged: a header claims "
              + length
              + " bytes where "
              + Math.max(0, size - position)
              + " are left");
    }
  }

  default Bytes slice(long start, long length) {
    require(start, length);
    return new Part(this, start, length);
  }

  default InputStream stream() {
    return new InputStream() {
      private long position;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        int count = (int) Math.min(length, size() - position);
        fill(position, ByteBuffer.wrap(into, offset, count));
        position += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** A range of other bytes. */
  record Part(Bytes whole, long start, long size) implements Bytes {
    @Override
    public void fill(long position, ByteBuffer into) {
      whole.fill(start + position, into);
    }
  }

  /** Bytes in memory. */
  record InMemory(ByteBuffer buffer) implements Bytes {
    @Override
    public long size() {
      return buffer.limit();
    }

    @Override
    public void fill(long position, ByteBuffer into) {
      into.put(buffer.slice((int) position, into.remaining()));
    }
  }
}
