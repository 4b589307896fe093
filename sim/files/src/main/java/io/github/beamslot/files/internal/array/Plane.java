package io.github.beamslot.files.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The real or the imaginary parts of an array: numbers of one type, evenly spaced in bytes. */
record Plane(Bytes bytes, long offset, NumberType type, ByteOrder byteOrder, int spacing) {
  /** Reading through a gap of this many bytes is cheaper than another system call. */
  static final int SMALL_GAP = 2048;

  /** Returns the plane of numbers that lie side by side. */
  static Plane packed(Bytes bytes, NumberType type, ByteOrder byteOrder) {
    return new Plane(bytes, 0, type, byteOrder, type.bytes);
  }

  /** Returns whether each number is followed by that of another plane, with nothing between. */
  @SuppressWarnings("ReferenceEquality") // buffers would compare their content
  boolean alternatesWith(Plane other) {
    return bytes == other.bytes
        && type == other.type
        && byteOrder.equals(other.byteOrder)
        && spacing == 2 * type.bytes
        && other.offset == offset + type.bytes;
  }

  /** Returns the plane of this one's numbers and those that alternate with them. */
  Plane withBothParts() {
    return new Plane(bytes, offset, type, byteOrder, type.bytes);
  }

  /** Reads a slice's real (0) or imaginary (1) parts. */
  void read(Walk walk, int part, double[] into) {
    int most = (int) Math.min(Bytes.BLOCK, walk.span(SMALL_GAP / spacing) * spacing);
    ByteBuffer window = ByteBuffer.allocate(most).order(byteOrder);
    long step = walk.entryStep() * spacing;
    long windowStart = 0;
    long windowEnd = 0;
    do {
      long position = offset + walk.entry * spacing;
      int place = walk.place + part;
      for (int left = walk.runLength(); left > 0; ) {
        if (position + type.bytes > windowEnd) {
          windowStart = position;
          windowEnd = Math.min(position + most, bytes.size());
          bytes.fill(position, window.clear().limit((int) (windowEnd - position)));
        }
        int count = (int) Math.min(left, (windowEnd - position - type.bytes) / step + 1);
        int at = (int) (position - windowStart);
        decode(window, at, (int) step, into, place, walk.placeStep(), count);
        position += count * step;
        place += count * walk.placeStep();
        left -= count;
      }
    } while (walk.nextRun());
  }

  /** Writes a slice's real (0) or imaginary (1) parts to a packed plane of doubles in a file. */
  void write(Walk walk, int part, double[] from) {
    FileBytes file = (FileBytes) bytes;
    ByteBuffer run = ByteBuffer.allocate(Bytes.BLOCK).order(byteOrder);
    long runStart = walk.entry * spacing;
    do {
      for (int i = 0; i < walk.runLength(); i++) {
        long position = (walk.entry + i * walk.entryStep()) * spacing;
        if (position != runStart + run.position() || !run.hasRemaining()) {
          file.write(offset + runStart, run.flip());
          run.clear();
          runStart = position;
        }
        run.putDouble(from[walk.place + part + i * walk.placeStep()]);
      }
    } while (walk.nextRun());
    file.write(offset + runStart, run.flip());
  }

  private void decode(
      ByteBuffer window, int at, int step, double[] into, int place, int placeStep, int count) {
    if (type == NumberType.FLOAT64 && step == Double.BYTES && placeStep == 1) {
      window.position(at).asDoubleBuffer().get(into, place, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[place + i * placeStep] = type.get(window, at + i * step);
    }
  }
}
