package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A MATLAB cell array of equally shaped arrays, seen as one: the cells' axes, then theirs. */
final class CellArray implements NumericArray {
  private static final int MOST_CELLS = 10_000_000;
  private static final int BYTES_PER_CELL = 1024;

  private final int[] cellShape;
  private final int[] innerRanks;
  private final List<NumericArray> cells;

  private CellArray(int[] cellShape, int[] innerRanks, List<NumericArray> cells) {
    this.cellShape = cellShape;
    this.innerRanks = innerRanks;
    this.cells = cells;
  }

  /** Returns the number of cells, refusing more than can be listed in memory. */
  static int count(int[] cellShape) {
    long count = Shapes.entries(cellShape);
    if (count > MOST_CELLS) {
      throw new BadInputException("it has " + count + " cells; the limit is " + MOST_CELLS);
    }
    Memory.require("listing its " + count + " cells", (double) count * BYTES_PER_CELL);
    return (int) count;
  }

  /** Joins cells, given with the first axis fastest, into one numeric variable. */
  static Variable join(String name, int[] cellShape, List<Variable> cells) {
    if (cells.isEmpty()) {
      throw new BadInputException("it has no cells");
    }
    Variable first = cells.get(0);
    int rank = cells.stream().mapToInt(cell -> cell.shape().length).max().orElseThrow();
    int[] inner = Shapes.withRank(first.shape(), rank);
    for (int i = 0; i < cells.size(); i++) {
      Variable cell = cells.get(i);
      String which = "cell " + (i + 1);
      if (!cell.isNumeric()) {
        throw new BadInputException(
            which + " holds a " + cell.type() + "; every cell must hold an array of numbers");
      } else if (!Arrays.equals(Shapes.withRank(cell.shape(), rank), inner)) {
        throw new BadInputException(
            which
                + " has the shape "
                + Shapes.describe(cell.shape())
                + " and cell 1 has "
                + Shapes.describe(first.shape())
                + "; all must be alike (pad missing antennas or links with zeros)");
      }
    }
    int[] ranks = cells.stream().mapToInt(cell -> cell.shape().length).toArray();
    return Variable.joined(
        name,
        cellShape,
        inner,
        first.type(),
        () -> new CellArray(cellShape, ranks, cells.stream().map(Variable::open).toList()));
  }

  @Override
  public void read(Slice slice, double[] into) {
    int outer = cellShape.length;
    long[] strides = Shapes.strides(cellShape, Shapes.order(outer, true), 1);
    int[] index = Arrays.copyOf(slice.start, outer);
    int[] steps = Shapes.withRank(new int[0], outer);
    do {
      int cell = (int) IntStream.range(0, outer).mapToLong(i -> index[i] * strides[i]).sum();
      int end = outer + innerRanks[cell];
      Slice inner =
          new Slice(
              Arrays.copyOfRange(slice.start, outer, end),
              Arrays.copyOfRange(slice.count, outer, end),
              Arrays.copyOfRange(slice.strides, outer, end),
              slice.place(index));
      cells.get(cell).read(inner, into);
    } while (Shapes.advance(index, slice.start, slice.count, steps));
  }

  @Override
  public NumericArray slicedAlong(int axis) {
    int inner = axis - cellShape.length;
    if (inner < 0 || Arrays.stream(innerRanks).anyMatch(rank -> inner >= rank)) {
      return this;
    }
    return new CellArray(
        cellShape, innerRanks, cells.stream().map(cell -> cell.slicedAlong(inner)).toList());
  }
}
