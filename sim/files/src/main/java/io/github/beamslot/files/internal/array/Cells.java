package io.github.beamslot.files.internal.array;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Sees MATLAB's cells, and cells within cells, as one array: the cells' axes, then those of the
 * arrays in them. Only the cells within a box are ever read.
 */
public final class Cells {
  private static final int MOST_CELLS = 10_000_000;
  private static final int BYTES_PER_OPEN_CELL = 1024;
  private static final int DEEPEST = 8;

  private final Variable root;
  private final List<int[]> levels = new ArrayList<>();

  private Cells(Variable root) {
    this.root = root;
    for (Variable level = root; level.isCells(); level = level.cell(0)) {
      if (count(level.shape()) == 0) {
        throw new BadInputException("it has no cells");
      } else if (levels.size() == DEEPEST) {
        throw new BadInputException("its cells are nested over " + DEEPEST + " deep, the limit");
      }
      levels.add(level.shape());
    }
  }

  /** Returns the lengths of the axes that run over cells. */
  public static int[] shape(Variable cells) {
    return new Cells(cells).outer();
  }

  /**
   * Joins the cells within a box. Its shape has all the cells, and the largest array among those.
   */
  public static Variable join(Variable cells, Box box) {
    return new Cells(cells).join(box);
  }

  /** Returns what the first cell holds; anything but cells is returned as it is. */
  static Variable first(Variable variable) {
    Variable inner = variable;
    for (int depth = 0; depth < DEEPEST && inner.isCells(); depth++) {
      inner = count(inner.shape()) == 0 ? inner : inner.cell(0);
    }
    return inner;
  }

  /** Returns the number of cells, refusing more than can be found again in memory. */
  static int count(int[] cellShape) {
    long count = Shapes.entries(cellShape);
    if (count > MOST_CELLS) {
      throw new BadInputException("it has " + count + " cells; the limit is " + MOST_CELLS);
    }
    return (int) count;
  }

  private int[] outer() {
    int[] outer = levels.stream().map(this::axesOf).reduce(new int[0], Shapes::join);
    return Shapes.checked(Arrays.stream(outer).asLongStream().toArray());
  }

  private int[] axesOf(int[] level) {
    boolean vector = Arrays.stream(level).filter(length -> length != 1).count() <= 1;
    return levels.size() > 1 && vector ? new int[] {count(level)} : level;
  }

  private Variable join(Box box) {
    Memory.require(
        "listing " + count(box.count) + " of its cells (a range in --axes takes fewer)",
        (double) count(box.count) * BYTES_PER_OPEN_CELL);
    int[] outer = outer();
    Extent extent = new Extent(outer.length);
    visit(root, 0, box.start.clone(), 0, box, extent);
    int[] shape = Shapes.join(outer, extent.largest);
    Variable.Joint joint = new Variable.Joint(outer.length, levels.size() > 1, extent.uneven);
    return Variable.joined(
        root.name(), shape, extent.type, joint, part -> open(part, outer.length));
  }

  private NumericArray open(Box box, int cellAxes) {
    Box outer = box.axes(0, cellAxes);
    Box inner = box.axes(cellAxes, box.start.length);
    CellArray.Cell[] cells = new CellArray.Cell[count(outer.count)];
    long[] strides = Shapes.strides(outer.count, Shapes.order(cellAxes, true), 1);
    visit(
        root,
        0,
        outer.start.clone(),
        0,
        outer,
        (index, cell) -> {
          long place = 0;
          for (int axis = 0; axis < cellAxes; axis++) {
            place += (index[axis] - outer.start[axis]) * strides[axis];
          }
          cells[(int) place] = CellArray.Cell.open(cell, inner);
        });
    return new CellArray(outer.count, List.of(cells));
  }

  /** Hands over each array within the box, with its index. */
  private void visit(
      Variable variable,
      int depth,
      int[] index,
      int firstAxis,
      Box box,
      BiConsumer<int[], Variable> visitor) {
    if (depth == levels.size()) {
      requireNumbers(variable, index);
      visitor.accept(index, variable);
      return;
    }
    int[] axes = axesOf(levels.get(depth));
    if (!variable.isCells() || !Arrays.equals(axesOf(variable.shape()), axes)) {
      throw new BadInputException(
          describe(Arrays.copyOf(index, firstAxis))
              + " does not hold "
              + Shapes.describe(levels.get(depth))
              + " cells, as the first does; name one cell, such as NAME{2}");
    }
    Box own = box.axes(firstAxis, firstAxis + axes.length);
    long[] strides = Shapes.strides(axes, Shapes.order(axes.length, true), 1);
    int[] at = own.start.clone();
    int[] steps = Shapes.withRank(new int[0], axes.length);
    do {
      System.arraycopy(at, 0, index, firstAxis, at.length);
      Variable cell = variable.cell((int) Shapes.offset(at, strides));
      visit(cell, depth + 1, index, firstAxis + axes.length, box, visitor);
    } while (Shapes.advance(at, own.start, own.count, steps));
  }

  private void requireNumbers(Variable cell, int[] index) {
    if (cell.type().equals("struct")) {
      throw new BadInputException(
          describe(index) + " holds a struct; " + cell.named(root.name()).fieldAdvice());
    } else if (!cell.isNumeric() || Shapes.entries(cell.shape()) == 0) {
      throw new BadInputException(
          describe(index)
              + (cell.isNumeric() ? " is empty" : " holds a " + cell.type())
              + "; every cell must hold an array of numbers (zeros for a missing link)");
    }
  }

  /** Names a cell as MATLAB counts. */
  private String describe(int[] index) {
    if (levels.size() > 1) {
      return "cell " + Shapes.describe(Arrays.stream(index).map(i -> i + 1).toArray());
    }
    long[] strides = Shapes.strides(levels.get(0), Shapes.order(index.length, true), 1);
    return "cell " + (Shapes.offset(index, strides) + 1);
  }

  /** Gathers the shape and the type that hold every cell. */
  private final class Extent implements BiConsumer<int[], Variable> {
    private final int cellAxes;
    private final Map<Integer, String> uneven = new HashMap<>();
    private String firstCell = "";
    private int[] first = {};
    private int[] largest = {};
    private String type = "";

    Extent(int cellAxes) {
      this.cellAxes = cellAxes;
    }

    @Override
    public void accept(int[] index, Variable cell) {
      int[] own = cell.shape();
      if (type.isEmpty()) {
        first = own;
        firstCell = describe(index) + " has " + Shapes.describe(own);
      }
      type = type.isEmpty() || cell.isComplex() ? cell.type() : type;
      int rank = Math.max(largest.length, own.length);
      largest = Shapes.withRank(largest, rank);
      int[] lengths = Shapes.withRank(own, rank);
      int[] expected = Shapes.withRank(first, rank);
      for (int axis = 0; axis < rank; axis++) {
        largest[axis] = Math.max(largest[axis], lengths[axis]);
        if (lengths[axis] != expected[axis]) {
          uneven.computeIfAbsent(
              cellAxes + axis,
              key ->
                  describe(index) + " has the shape " + Shapes.describe(own) + " and " + firstCell);
        }
      }
    }
  }
}
