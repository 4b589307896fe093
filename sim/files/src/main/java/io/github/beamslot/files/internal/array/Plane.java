package io.github.beamslot.files.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The real or the imaginary parts of an array: numbers of one type, evenly spaced in bytes. */
record Plane(Bytes bytes, long offset, NumberType type, ByteOrder byteOrder, int spacing) {
  /** Reading through a gap of this many bytes is cheaper than another system call. */
  static final int SMALL_GAP = 2048;

  /** Returns the plane of numbers that lie side by side. */
  static Plane packed(Bytes bytes, NumberType type, ByteOrder byteOrder) {
    return new Plane(bytes, 0, type, byteOrder, type.bytes);
  }

  /** Reads a slice's real (0) or imaginary (1) parts. */
  void read(Walk walk, int part, double[] into) {
    int most = (int) Math.min(Bytes.BLOCK, walk.run(SMALL_GAP / spacing) * spacing);
    ByteBuffer window = ByteBuffer.allocate(most).order(byteOrder);
    long windowStart = 0;
    long windowEnd = 0;
    do {
      long position = offset + walk.entry * spacing;
      if (position + type.bytes > windowEnd) {
        windowStart = position;
        windowEnd = Math.min(position + most, bytes.size());
        bytes.fill(position, window.clear().limit((int) (windowEnd - position)));
      }
      into[walk.place + part] = type.get(window, (int) (position - windowStart));
    } while (walk.advance());
  }

  /** Writes a slice's real (0) or imaginary (1) parts to a packed plane of doubles in a file. */
  void write(Walk walk, int part, double[] from) {
    FileBytes file = (FileBytes) bytes;
    ByteBuffer run = ByteBuffer.allocate(Bytes.BLOCK).order(byteOrder);
    long runStart = walk.entry * spacing;
    do {
      long position = walk.entry * spacing;
      if (position != runStart + run.position() || !run.hasRemaining()) {
        file.write(offset + runStart, run.flip());
        run.clear();
        runStart = position;
      }
      run.putDouble(from[walk.place + part]);
    } while (walk.advance());
    file.write(offset + runStart, run.flip());
  }

  /** Visits a slice's entries in the order in which they are stored. */
  static final class Walk {
    private final int[] counts;
    private final long[] entryStrides;
    private final int[] placeStrides;
    private final int[] index;

    /** The entry's number in the stored array. */
    private long entry;

    /** The entry's place in the flat array. */
    int place;

    Walk(Slice slice, int[] shape, int[] order) {
      long[] strides = Shapes.strides(shape, order, 1);
      int[] moving = Arrays.stream(order).filter(axis -> slice.count[axis] > 1).toArray();
      counts = new int[moving.length];
      entryStrides = new long[moving.length];
      placeStrides = new int[moving.length];
      index = new int[moving.length];
      for (int i = 0; i < moving.length; i++) {
        counts[i] = slice.count[moving[i]];
        entryStrides[i] = strides[moving[i]];
        placeStrides[i] = slice.strides[moving[i]];
      }
      place = slice.offset;
      for (int axis = 0; axis < shape.length; axis++) {
        entry += slice.start[axis] * strides[axis];
      }
    }

    boolean advance() {
      for (int i = 0; i < index.length; i++) {
        entry += entryStrides[i];
        place += placeStrides[i];
        if (++index[i] < counts[i]) {
          return true;
        }
        index[i] = 0;
        entry -= counts[i] * entryStrides[i];
        place -= counts[i] * placeStrides[i];
      }
      return false;
    }

    /** Returns how many stored entries the walk spans before it skips more than a gap. */
    private long run(int gap) {
      long span = 1;
      for (int i = 0; i < counts.length && entryStrides[i] - span <= gap; i++) {
        span += (counts[i] - 1) * entryStrides[i];
      }
      return span;
    }
  }
}
