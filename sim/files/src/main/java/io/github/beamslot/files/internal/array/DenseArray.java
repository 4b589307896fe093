package io.github.beamslot.files.internal.array;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An uncompressed array, or a box within one, with its axes in any order. */
final class DenseArray implements NumericArray {
  /** The entries that a copy holds at once: 8 MB. */
  private static final int TILE = 1 << 19;

  /** The entries of a tile that lie together in the source of a copy. */
  private static final int SOURCE_RUN = 1 << 9;

  /** Up to this many passes over an array cost no more than reordering it. */
  private static final int FEW_PASSES = 8;

  private final int[] shape;
  private final int[] order;
  private final long[] strides;
  private final long first;
  private final List<Plane> planes;
  private final @Nullable Scratch scratch;

  /**
   * Takes the axes' order from the fastest, and the real parts, then any imaginary parts.
   *
   * @param scratch where to reorder it; none for an array that is cheap to read in any order
   */
  DenseArray(int[] shape, int[] order, List<Plane> planes, @Nullable Scratch scratch) {
    this(shape, order, planes, scratch, Box.whole(shape));
  }

  DenseArray(int[] whole, int[] order, List<Plane> planes, @Nullable Scratch scratch, Box box) {
    this(box.count, order, planes, scratch, Shapes.strides(whole, order, 1), 0, box.start);
  }

  private DenseArray(
      int[] shape,
      int[] order,
      List<Plane> planes,
      @Nullable Scratch scratch,
      long[] strides,
      long origin,
      int[] start) {
    this.shape = shape;
    this.order = order;
    this.planes = planes;
    this.scratch = scratch;
    this.strides = strides;
    first = origin + Shapes.offset(start, strides);
  }

  /** Returns a box within this array as an array of its own. */
  DenseArray within(Box box) {
    return new DenseArray(box.count, order, planes, scratch, strides, first, box.start);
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
    Plane real = planes.get(0);
    if (planes.size() == 2 && real.alternatesWith(planes.get(1))) {
      real.withBothParts().read(new Walk(slice, strides, first, order, true), 0, into);
      return;
    }
    for (int part = 0; part < planes.size(); part++) {
      planes.get(part).read(walk(slice), part, into);
    }
    if (planes.size() == 1 && !slice.realOnly) {
      slice.clear(into, 1);
    }
  }

  @Override
  public NumericArray slicedAlong(int axis) {
    long stride = strides[axis];
    boolean slowest =
        IntStream.range(0, shape.length).allMatch(i -> shape[i] == 1 || strides[i] <= stride);
    boolean longRuns = stride * planes.get(0).spacing() > Plane.SMALL_GAP;
    if (scratch == null || slowest || longRuns || shape[axis] <= FEW_PASSES) {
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
        planes.get(part).write(walk(slice), part, buffer);
      }
    } while (Shapes.advance(corner, new int[shape.length], shape, tile));
  }

  private Walk walk(Slice slice) {
    return new Walk(slice, strides, first, order, false);
  }

  /** Multiplies a tile's lengths, the fastest axis first, while it stays within a size. */
  private void grow(int[] tile, int[] axes, int mostEntries) {
    for (int axis : axes) {
      long factor = Math.max(1, mostEntries / Shapes.entries(tile));
      tile[axis] = (int) Math.max(1, Math.min(shape[axis], factor * tile[axis]));
    }
  }
}
