package io.github.beamslot.files.internal.array;

import java.util.Arrays;

/**
 * A box within an array, and where its entries lie in a flat array of doubles: each as its real
 * part followed by its imaginary part.
 */
public final class Slice {
  final int[] start;
  final int[] count;
  final int[] strides;
  final int offset;

  /** Whether an entry takes one double, its real part, and not two. */
  final boolean realOnly;

  /**
   * Makes a slice. The arrays have a value for each axis, and are not copied.
   *
   * @param strides the doubles between neighbours along each axis in the flat array
   */
  public Slice(int[] start, int[] count, int[] strides) {
    this(start, count, strides, 0);
  }

  Slice(int[] start, int[] count, int[] strides, int offset) {
    this(start, count, strides, offset, false);
  }

  private Slice(int[] start, int[] count, int[] strides, int offset, boolean realOnly) {
    this.start = start;
    this.count = count;
    this.strides = strides;
    this.offset = offset;
    this.realOnly = realOnly;
  }

  /** Returns the box whose entries fill a flat array with the last axis fastest. */
  public static Slice rowMajor(int[] start, int[] count) {
    return packed(start, count, Shapes.order(count.length, false));
  }

  /** Returns the slice that puts real numbers in this one's real (0) or imaginary (1) parts. */
  public Slice intoPart(int part) {
    return new Slice(start, count, strides, offset + part, true);
  }

  static Slice packed(int[] start, int[] count, int[] order) {
    long[] wide = Shapes.strides(count, order, 2);
    int[] strides = new int[wide.length];
    Arrays.setAll(strides, axis -> Math.toIntExact(wide[axis]));
    return new Slice(start, count, strides);
  }

  /** Returns another box on some of the axes, laid out as this one from a place on. */
  Slice part(int[] newStart, int[] newCount, int from, int to, int place) {
    return new Slice(
        Arrays.copyOfRange(newStart, from, to),
        Arrays.copyOfRange(newCount, from, to),
        Arrays.copyOfRange(strides, from, to),
        place,
        realOnly);
  }

  /** Returns where the entry of the array at an index, or at its first axes, lies. */
  int place(int[] index) {
    int place = offset;
    for (int axis = 0; axis < index.length; axis++) {
      place += (index[axis] - start[axis]) * strides[axis];
    }
    return place;
  }

  void clear(double[] values) {
    for (int part = 0; part < (realOnly ? 1 : 2); part++) {
      clear(values, part);
    }
  }

  void clear(double[] values, int part) {
    int[] order = Shapes.order(count.length, false);
    Walk walk = new Walk(this, Shapes.strides(count, order, 1), 0, order, false);
    do {
      for (int i = 0; i < walk.runLength(); i++) {
        values[walk.place + part + i * walk.placeStep()] = 0;
      }
    } while (walk.nextRun());
  }
}
