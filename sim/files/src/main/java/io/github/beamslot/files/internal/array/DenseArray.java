package io.github.beamslot.files.internal.array;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** An array stored whole and uncompressed, with its axes in any order. */
final class DenseArray implements NumericArray {
  /** The entries that a copy holds at once: 8 MB. */
  private static final int TILE = 1 << 19;

  /** The entries of a tile that lie together in the source of a copy. */
  private static final int SOURCE_RUN = 1 << 9;

  /** Up to this many passes over an array cost no more than reordering it. */
  private static final int FEW_PASSES = 8;

  private final int[] shape;
  private final int[] order;
  private final List<Plane> planes;
  private final Scratch scratch;

  /** Takes the axes' order from the fastest, and the real parts, then any imaginary parts. */
  DenseArray(int[] shape, int[] order, List<Plane> planes, Scratch scratch) {
    this.shape = shape;
    this.order = order;
    this.planes = planes;
    this.scratch = scratch;
  }

  /** Returns an array of doubles in scratch space, to be filled by {@link #fill}. */
  static DenseArray blank(int[] shape, int[] order, int parts, Scratch scratch) {
    long bytes = Shapes.entries(shape) * Double.BYTES;
    List<Plane> planes =
        IntStream.range(0, parts).mapToObj(part -> doubles(scratch.allocate(bytes))).toList();
    return new DenseArray(shape, order, planes, scratch);
  }

  static Plane doubles(Bytes bytes) {
    return Plane.packed(bytes, NumberType.FLOAT64, ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void read(Slice slice, double[] into) {
    for (int part = 0; part < planes.size(); part++) {
      planes.get(part).read(new Plane.Walk(slice, shape, order), part, into);
    }
    if (planes.size() == 1) {
      Plane.Walk walk = new Plane.Walk(slice, shape, order);
      do {
        into[walk.place + 1] = 0;
      } while (walk.advance());
    }
  }

  @Override
  public NumericArray slicedAlong(int axis) {
    long stride = Shapes.strides(shape, order, 1)[axis];
    boolean slowest = stride * shape[axis] == Shapes.entries(shape);
    boolean longRuns = stride * planes.get(0).spacing() > Plane.SMALL_GAP;
    if (slowest || longRuns || shape[axis] <= FEW_PASSES) {
      return this;
    }
    int[] others = Arrays.stream(order).filter(other -> other != axis).toArray();
    DenseArray copy = blank(shape, Shapes.join(others, new int[] {axis}), planes.size(), scratch);
    copyTo(copy);
    return copy;
  }

  /** Copies to an array of another order, in tiles that lie in long runs in both. */
  void copyTo(DenseArray target) {
    int[] tile = new int[shape.length];
    Arrays.fill(tile, 1);
    grow(tile, order, SOURCE_RUN);
    target.fill(this::read, tile);
  }

  /** Fills this array from a source that is best read in boxes of the given shape. */
  void fill(BiConsumer<Slice, double[]> source, int[] box) {
    if (Shapes.entries(shape) == 0) {
      return;
    }
    int[] tile = IntStream.range(0, box.length).map(i -> Math.min(box[i], shape[i])).toArray();
    grow(tile, order, TILE);
    double[] buffer = new double[Math.toIntExact(2 * Shapes.entries(tile))];
    int[] corner = new int[shape.length];
    do {
      int[] count = new int[shape.length];
      Arrays.setAll(count, axis -> Math.min(tile[axis], shape[axis] - corner[axis]));
      Slice slice = Slice.packed(corner, count, order);
      source.accept(slice, buffer);
      for (int part = 0; part < planes.size(); part++) {
        planes.get(part).write(new Plane.Walk(slice, shape, order), part, buffer);
      }
    } while (Shapes.advance(corner, new int[shape.length], shape, tile));
  }

  /** Multiplies a tile's lengths, the fastest axis first, while it stays within a size. */
  private void grow(int[] tile, int[] axes, int mostEntries) {
    for (int axis : axes) {
      long factor = Math.max(1, mostEntries / Shapes.entries(tile));
      tile[axis] = (int) Math.max(1, Math.min(shape[axis], factor * tile[axis]));
    }
  }
}
