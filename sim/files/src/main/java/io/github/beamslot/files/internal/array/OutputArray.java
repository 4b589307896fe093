package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/** An array on its way into a file, held in scratch space as doubles with the last axis fastest. */
public final class OutputArray {
  /** What the doubles stand for. */
  public enum Kind {
    COMPLEX,
    REAL,
    INTEGER,
    BOOLEAN,
    /** A string, one UTF-16 unit to a double. */
    TEXT;

    int parts() {
      return this == COMPLEX ? 2 : 1;
    }
  }

  final String name;
  final Kind kind;
  final int[] shape;

  /** Whether the first axis runs over samples: MATLAB then gets a column, not a row. */
  final boolean sampled;

  final FileBytes doubles;

  OutputArray(String name, Kind kind, int[] shape, boolean sampled, FileBytes doubles) {
    this.name = name;
    this.kind = kind;
    this.shape = shape;
    this.sampled = sampled;
    this.doubles = doubles;
  }

  /** Stores one sample's values, or all if there is no sample axis. Any thread may call it. */
  public void put(int sample, double... values) {
    long expected = doubles.size() / Double.BYTES / (sampled ? shape[0] : 1);
    if (values.length != expected) {
      throw new IllegalStateException(name + " takes " + expected + ", not " + values.length);
    }
    write(doubles, sample * expected * Double.BYTES, values);
  }

  static void write(FileBytes bytes, long position, double[] values) {
    int most = Math.min(values.length, Bytes.BLOCK / Double.BYTES);
    ByteBuffer block = ByteBuffer.allocate(most * Double.BYTES).order(LITTLE_ENDIAN);
    for (int done = 0; done < values.length; done += most) {
      int count = Math.min(most, values.length - done);
      block.clear().asDoubleBuffer().put(values, done, count);
      bytes.write(position + (long) done * Double.BYTES, block.limit(count * Double.BYTES));
    }
  }

  /** Returns the stored doubles a block at a time, from a position. */
  ByteBuffer block(long position) {
    int length = (int) Math.min(Bytes.BLOCK, doubles.size() - position);
    return doubles.read(position, length, LITTLE_ENDIAN);
  }
}
