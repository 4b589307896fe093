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

  /**
   * Makes a slice. The arrays have a value for each axis, and are not copied.
   *
   * @param strides the doubles between neighbours along each axis in the flat array
   */
  public Slice(int[] start, int[] count, int[] strides) {
    this(start, count, strides, 0);
  }

  Slice(int[] start, int[] count, int[] strides, int offset) {
    this.start = start;
    this.count = count;
    this.strides = strides;
    this.offset = offset;
  }

  /** Returns the box whose entries fill a flat array with the last axis fastest. */
  public static Slice rowMajor(int[] start, int[] count) {
    return packed(start, count, Shapes.order(count.length, false));
  }

  static Slice packed(int[] start, int[] count, int[] order) {
    long[] strides = Shapes.strides(count, order, 2);
    return new Slice(start, count, Arrays.stream(strides).mapToInt(Math::toIntExact).toArray());
  }

  /** Returns where the entry of the array at an index, or at its first axes, lies. */
  int place(int[] index) {
    int place = offset;
    for (int axis = 0; axis < index.length; axis++) {
      place += (index[axis] - start[axis]) * strides[axis];
    }
    return place;
  }
}
