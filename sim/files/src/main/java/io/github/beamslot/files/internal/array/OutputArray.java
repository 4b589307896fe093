package io.github.beamslot.files.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/** An array on its way into a file, as doubles with the last axis fastest. */
public final class OutputArray {
  /** What the doubles stand for. */
  public enum Kind {
    COMPLEX,
    REAL,
    INTEGER,
    BOOLEAN,
    /** A string, one UTF-16 unit to a double. */
    TEXT;

    /** Returns the doubles in one entry. */
    public int parts() {
      return this == COMPLEX ? 2 : 1;
    }
  }

  final String name;
  final Kind kind;
  final int[] shape;

  /** Whether the first axis runs over samples: MATLAB then gets a column, not a row. */
  final boolean sampled;

  /** Whether so many values are repeats that compressing them pays. */
  final boolean repetitive;

  final Bytes doubles;

  OutputArray(
      String name, Kind kind, int[] shape, boolean sampled, boolean repetitive, Bytes doubles) {
    this.name = name;
    this.kind = kind;
    this.shape = shape;
    this.sampled = sampled;
    this.repetitive = repetitive;
    this.doubles = doubles;
  }

  /** Stores one sample's values, or all if there is no sample axis. Any thread may call it. */
  public void put(int sample, double... values) {
    ((EvenRows) doubles).put(sample, values);
  }

  /** Returns a sample's values, once no more are put. */
  public double[] get(int sample) {
    return ((EvenRows) doubles).get(sample);
  }

  /** Returns the stored doubles a block at a time, from a position. */
  ByteBuffer block(long position) {
    int length = (int) Math.min(Bytes.BLOCK, doubles.size() - position);
    return doubles.read(position, length, LITTLE_ENDIAN);
  }
}
