package io.github.beamslot.files.internal.array;

/**
 * Visits a slice in the order in which it is stored, one run of evenly spaced numbers at a time.
 */
final class Walk {
  private final int[] counts;
  private final long[] entryStrides;
  private final int[] placeStrides;
  private final int[] index;
  private int axes;

  /** The number, in the stored array, of the run's first entry. */
  long entry;

  /** That entry's place in the flat array. */
  int place;

  /**
   * Starts a walk.
   *
   * @param strides the stored entries between neighbours along each axis
   * @param first the number of the stored entry at index 0
   * @param pairs whether to count real and imaginary parts, which lie side by side, as entries
   */
  Walk(Slice slice, long[] strides, long first, int[] order, boolean pairs) {
    counts = new int[order.length + 1];
    entryStrides = new long[counts.length];
    placeStrides = new int[counts.length];
    index = new int[counts.length];
    int parts = pairs ? 2 : 1;
    add(parts, 1, 1);
    for (int axis : order) {
      add(slice.count[axis], parts * strides[axis], slice.strides[axis]);
    }
    if (axes == 0) {
      counts[axes] = 1;
      entryStrides[axes++] = 1;
    }
    place = slice.offset;
    entry = parts * (first + Shapes.offset(slice.start, strides));
  }

  int runLength() {
    return counts[0];
  }

  long entryStep() {
    return entryStrides[0];
  }

  int placeStep() {
    return placeStrides[0];
  }

  /** Moves to the next run, and returns false after the last. */
  boolean nextRun() {
    for (int i = 1; i < axes; i++) {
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
  long span(int gap) {
    long span = 1;
    for (int i = 0; i < axes && entryStrides[i] - span <= gap; i++) {
      span += (counts[i] - 1) * entryStrides[i];
    }
    return span;
  }

  /** Adds an axis, as part of the one before where it continues that in both arrays. */
  private void add(int count, long entryStride, int placeStride) {
    if (count == 1) {
      return;
    }
    int last = axes - 1;
    if (axes > 0
        && entryStride == counts[last] * entryStrides[last]
        && placeStride == counts[last] * placeStrides[last]) {
      counts[last] *= count;
    } else {
      counts[axes] = count;
      entryStrides[axes] = entryStride;
      placeStrides[axes++] = placeStride;
    }
  }
}
