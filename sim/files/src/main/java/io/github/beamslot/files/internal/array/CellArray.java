package io.github.beamslot.files.internal.array;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Open cells as one array: the cells' axes, then theirs. Short cells are padded with zeros. */
final class CellArray implements NumericArray {
  /** What one cell has of a box, which may be nothing. */
  static final class Cell {
    private final int[] lengths;
    private final int rank;
    private final @Nullable NumericArray data;

    private Cell(int[] lengths, int rank, @Nullable NumericArray data) {
      this.lengths = lengths;
      this.rank = rank;
      this.data = data;
    }

    static Cell open(Variable cell, Box box) {
      int rank = cell.shape().length;
      int[] lengths =
          overlap(Shapes.withRank(cell.shape(), box.start.length), box.start, box.count);
      Box own = new Box(box.start, lengths).axes(0, rank);
      return new Cell(lengths, rank, Shapes.entries(lengths) == 0 ? null : cell.open(own));
    }

    private void read(Slice slice, double[] into) {
      int[] count = overlap(lengths, slice.start, slice.count);
      if (!Arrays.equals(count, slice.count)) {
        slice.clear(into);
      }
      if (data != null && Shapes.entries(count) > 0) {
        data.read(slice.part(slice.start, count, 0, rank, slice.offset), into);
      }
    }

    private Cell slicedAlong(int axis) {
      return data == null || axis >= rank ? this : new Cell(lengths, rank, data.slicedAlong(axis));
    }

    private static int[] overlap(int[] shape, int[] start, int[] count) {
      int[] overlap = new int[count.length];
      Arrays.setAll(overlap, axis -> Math.max(0, Math.min(count[axis], shape[axis] - start[axis])));
      return overlap;
    }
  }

  private final int[] cellShape;
  private final List<Cell> cells;

  /** Takes the cells with the first axis fastest. */
  CellArray(int[] cellShape, List<Cell> cells) {
    this.cellShape = cellShape;
    this.cells = cells;
  }

  @Override
  public void read(Slice slice, double[] into) {
    int outer = cellShape.length;
    long[] strides = Shapes.strides(cellShape, Shapes.order(outer, true), 1);
    int[] index = Arrays.copyOf(slice.start, outer);
    int[] steps = Shapes.withRank(new int[0], outer);
    do {
      Slice inner =
          slice.part(slice.start, slice.count, outer, slice.start.length, slice.place(index));
      cells.get((int) Shapes.offset(index, strides)).read(inner, into);
    } while (Shapes.advance(index, slice.start, slice.count, steps));
  }

  @Override
  public NumericArray slicedAlong(int axis) {
    int inner = axis - cellShape.length;
    return inner < 0
        ? this
        : new CellArray(cellShape, cells.stream().map(cell -> cell.slicedAlong(inner)).toList());
  }
}
