package io.github.beamslot.files.internal.array;

import java.util.Arrays;

/** The part of an array that is wanted: a first index and a length for each axis. */
public final class Box {
  final int[] start;
  final int[] count;

  /** Makes a box. The arrays are not copied. */
  public Box(int[] start, int[] count) {
    this.start = start;
    this.count = count;
  }

  /** Returns the whole of a shape. */
  public static Box whole(int[] shape) {
    return new Box(new int[shape.length], shape);
  }

  /** Returns the one entry at an index. */
  public static Box at(int[] index) {
    return new Box(index, Shapes.withRank(new int[0], index.length));
  }

  /** Returns this box on some of its axes. */
  public Box axes(int from, int to) {
    return new Box(Arrays.copyOfRange(start, from, to), Arrays.copyOfRange(count, from, to));
  }
}
