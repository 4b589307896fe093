package io.github.beamslot.kernels.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Lanes} on the Vector API. Only exactly rounded operations are used, so results do not
 * change when the JIT compiles them.
 *
 * <p>The loops are written out in full. The JIT does not inline even a one-line helper on a rarely
 * taken branch, and a vector that crosses a call is boxed.
 */
final class VectorLanes implements Lanes {
  static final VectorSpecies<Double> SPECIES = species();
  static final int WIDTH = SPECIES.length();

  /** Processors with 8 lanes have 32 vector registers. */
  static final boolean MANY_REGISTERS = WIDTH == 8;

  /** Smaller triangles are mostly edge, which wide tiles do no faster. */
  private static final int WIDE_ORDER = 24;

  private static VectorSpecies<Double> species() {
    Integer lanes = Integer.getInteger("beamslot.lanes");
    return lanes == null
        ? DoubleVector.SPECIES_PREFERRED
        : VectorSpecies.of(double.class, VectorShape.forBitSize(lanes * Double.SIZE));
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void product(View a, View b, View c, Product shape) {
    if (shape.depth == 2) {
      ThinProducts.multiply(a, b, c, shape);
      return;
    }
    int wideColumns = MANY_REGISTERS ? shape.columns & -4 : 0;
    if (wideColumns > 0) {
      WideTiles.multiply(a, b, c, shape, wideColumns);
    }
    if (wideColumns < shape.columns) {
      SquareTiles.multiply(a, b, c, shape, wideColumns);
    }
  }

  @Override
  public void factorPanel(
      View a, View l, int order, int from, int to, double[] diagonals, int diagonal, int blocks) {
    VectorTriangles.factorPanel(a, l, order, from, to, diagonals, diagonal, blocks);
  }

  @Override
  public void substitute(
      View l, boolean conjugate, View b, View x, int order, int columns, int blocks) {
    int wideColumns = MANY_REGISTERS && order >= WIDE_ORDER ? columns & -4 : 0;
    if (wideColumns > 0) {
      WideSubstitution.substitute(l, conjugate, b, x, order, wideColumns, blocks);
    }
    if (wideColumns < columns) {
      VectorTriangles.substitute(l, conjugate, b, x, order, wideColumns, columns, blocks);
    }
  }

  @Override
  public void combine(double[] s, View a, double[] t, View b, int scalar, View c, int blocks) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    int toX = a.start - c.start;
    int toY = b.start - c.start;
    for (int block = 0; block < blocks; block++) {
      DoubleVector first = fromArray(SPECIES, s, scalar + block * WIDTH);
      DoubleVector second = fromArray(SPECIES, t, scalar + block * WIDTH);
      int start = c.start + block * c.repeatStep;
      for (int p = start, end = start + c.repeatStep; p < end; p += WIDTH) {
        DoubleVector term = fromArray(SPECIES, y, p + toY).mul(second);
        fromArray(SPECIES, x, p + toX).fma(first, term).intoArray(z, p);
      }
    }
  }

  @Override
  public void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart) {
    double[] x = a.data;
    double[] y = b.data;
    for (int repeat = 0; repeat < repeats; repeat++) {
      DoubleVector sum = zero(SPECIES);
      for (int j = 0; j < columns; j++) {
        int p = a.start + repeat * a.repeatStep + j * a.columnStep;
        int q = b.start + repeat * b.repeatStep + j * b.columnStep;
        int step = a.rowStep;
        int end = p + rows * step;
        DoubleVector re = zero(SPECIES);
        DoubleVector im = re;
        do {
          re = fromArray(SPECIES, x, p).fma(fromArray(SPECIES, y, q), re);
          im = fromArray(SPECIES, x, p + WIDTH).fma(fromArray(SPECIES, y, q + WIDTH), im);
          p += step;
          q += step;
        } while (p != end);
        sum = sum.add(re.add(im));
      }
      sum.intoArray(out, outStart + repeat * WIDTH);
    }
  }

  @Override
  public void sumLanes(
      View from, int entries, int terms, double[] to, int start, int firstLane, int lanes) {
    if (lanes == 1) {
      VectorMoves.sumLane(from, entries, terms, to, start, firstLane);
    } else {
      VectorMoves.sumLanes(from, entries, terms, to, start, firstLane);
    }
  }

  @Override
  public void takeAdjoint(View from, int rows, int columns, int firstLane, int endLane, View to) {
    VectorMoves.takeAdjoint(from, rows, columns, firstLane, endLane, to);
  }

  @Override
  public void replicate(View from, int rows, double[] to, int start) {
    VectorMoves.replicate(from, rows, to, start);
  }
}
