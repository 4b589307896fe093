package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Arithmetic on the lengths of an array's axes. An order lists axes from the fastest. */
public final class Shapes {
  /** The most axes, as in HDF5 and NumPy 1. */
  static final int MOST_AXES = 32;

  /** The most entries in one array, which keeps every count of bytes within a long. */
  private static final double MOST_ENTRIES = 1e15;

  private Shapes() {}

  /** Returns a shape as NumPy prints it, but for the comma after a single axis. */
  public static String describe(int[] shape) {
    return Arrays.stream(shape)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Returns the number of entries. */
  public static long entries(int[] shape) {
    long entries = 1;
    for (int length : shape) {
      entries *= length;
    }
    return entries;
  }

  /** Returns a shape with axes of length 1 added, or dropped from its end, towards a rank. */
  public static int[] withRank(int[] shape, int rank) {
    int kept = shape.length;
    while (kept > rank && shape[kept - 1] == 1) {
      kept--;
    }
    int[] result = Arrays.copyOf(shape, Math.max(kept, rank));
    Arrays.fill(result, kept, result.length, 1);
    return result;
  }

  /** Returns one shape followed by another. */
  public static int[] join(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Checks the lengths that a header gives. */
  static int[] checked(long[] lengths) {
    double entries = 1;
    boolean valid = lengths.length <= MOST_AXES;
    for (long length : lengths) {
      valid &= length >= 0 && length <= Integer.MAX_VALUE;
      entries *= (double) Math.max(1, length);
    }
    if (!valid || entries > MOST_ENTRIES) {
      throw new BadInputException(
          "a header claims the shape "
              + Arrays.toString(lengths)
              + "; the limits are "
              + MOST_AXES
              + " axes, lengths from 0 to "
              + Integer.MAX_VALUE
              + " and 1e15 entries");
    }
    return Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
  }

  static int[] order(int rank, boolean columnMajor) {
    int[] order = new int[rank];
    for (int i = 0; i < rank; i++) {
      order[i] = columnMajor ? i : rank - 1 - i;
    }
    return order;
  }

  /** Returns the number of the entry at an index. */
  static long offset(int[] index, long[] strides) {
    long offset = 0;
    for (int axis = 0; axis < index.length; axis++) {
      offset += index[axis] * strides[axis];
    }
    return offset;
  }

  static long[] strides(int[] shape, int[] order, long first) {
    long[] strides = new long[shape.length];
    long stride = first;
    for (int axis : order) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  /** Steps an index through a box, the first axis fastest. Returns false after the last. */
  static boolean advance(int[] index, int[] start, int[] count, int[] step) {
    for (int axis = 0; axis < index.length; axis++) {
      if (step[axis] < start[axis] + count[axis] - index[axis]) {
        index[axis] += step[axis];
        return true;
      }
      index[axis] = start[axis];
    }
    return false;
  }
}
