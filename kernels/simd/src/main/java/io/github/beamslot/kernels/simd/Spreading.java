package io.github.beamslot.kernels.simd;

/**
 * Fills the lanes that a batch of a few large matrices leaves empty. One matrix at a time, the rows
 * of a product or the columns of a solve are dealt out over the lanes, and the other operand is
 * copied into all of them. The usual loops then do to each entry exactly what they would have done
 * in its own lane, so the bits are the same.
 */
final class Spreading {
  /** What it costs to deal out or copy an entry, in complex vector multiply-adds. */
  private static final int MOVE_COST = 3;

  /** What a strip's calls cost, likewise. */
  private static final int STRIP_COST = 100;

  /** Columns of a product's right side that are copied at a time: a tile, in the first cache. */
  private static final int STRIP = 4;

  private final int width;
  private final int shift;
  private final Worker inner;
  private final View whole;
  private final LaneBatch left;
  private final LaneBatch copies;
  private final LaneBatch result;

  Spreading(Lanes lanes) {
    width = lanes.width();
    shift = Integer.numberOfTrailingZeros(width);
    inner = new Worker(lanes);
    whole = new View(width);
    left = new LaneBatch(width);
    copies = new LaneBatch(width);
    result = new LaneBatch(width);
  }

  /** Returns whether spreading a product is faster than leaving lanes empty. */
  static boolean paysForProduct(int width, int matrices, long rows, long columns, long depth) {
    if (rows <= 2) {
      return false;
    }
    long spread = pairsOf(rows, width) * columns * depth;
    long moved = rows * depth + depth * columns + rows * columns;
    return matrices * (spread + MOVE_COST * moved + STRIP_COST * columns / STRIP)
        < rows * columns * depth;
  }

  /** Returns whether spreading a triangular solve is faster than leaving lanes empty. */
  static boolean paysForSolve(int width, int matrices, long order, long columns) {
    if (columns <= 2) {
      return false;
    }
    long triangle = order * order / 2;
    long moved = triangle + 2 * order * columns;
    long calls = STRIP_COST * order / STRIP;
    return matrices * (pairsOf(columns, width) * triangle + MOVE_COST * moved + calls)
        < columns * triangle;
  }

  /** Returns a lane's share of so many rows or columns, in whole tiles. */
  private static long pairsOf(long length, int width) {
    return ((length - 1) / (2L * width) + 1) * 2;
  }

  /** Does {@link Lanes#product} on the first {@link Product#matrices} lanes. */
  void multiply(View a, View b, View c, Product shape) {
    int dealtRows = (shape.rows + width - 1) >> shift;
    left.shape(1, dealtRows, shape.depth);
    copies.shape(1, shape.depth, STRIP);
    result.shape(1, dealtRows, STRIP);
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int lane = 0; lane < shape.matrices; lane++) {
        move(whole.lane(a, repeat, lane), inner.a.of(left, 0), shape.rows, shape.depth, true);
        for (int j = 0; j < shape.columns; j += STRIP) {
          multiplyStrip(b, c, shape, repeat, lane, j);
        }
      }
    }
  }

  private void multiplyStrip(View b, View c, Product shape, int repeat, int lane, int column) {
    int columns = Math.min(STRIP, shape.columns - column);
    int skipped = Math.max(0, column + shape.skew) >> shift;
    int rows = shape.rows - (skipped << shift);
    if (rows <= 0) {
      return;
    }
    for (int j = 0; j < columns; j++) {
      whole.lane(b, repeat, lane).from(0, column + j);
      inner.lanes.replicate(
          whole, shape.depth, copies.data, copies.start(0) + j * copies.columnStep);
    }
    whole.lane(c, repeat, lane).from(skipped << shift, column);
    if (shape.adds) {
      move(whole, inner.c.of(result, 0), rows, columns, true);
    }
    inner.a.of(left, 0).from(skipped, 0);
    inner.b.of(copies, 0);
    inner.c.of(result, 0);
    inner.shape.of(result.rows() - skipped, columns, shape.depth, 1).adding(shape.adds);
    inner.shape.realScale = shape.realScale;
    inner.shape.imaginaryScale = shape.imaginaryScale;
    inner.shape.conjugatesRight = shape.conjugatesRight;
    inner.multiply();
    move(whole, inner.c.of(result, 0), rows, columns, false);
  }

  /** Does {@link Worker#solve} on one lane. */
  void solve(View factor, boolean adjoint, View b, View x, int order, int columns, int lane) {
    copies.shape(1, order, order);
    for (int j = 0; j < order; j++) {
      whole.lane(factor, 0, lane).from(j, j);
      inner.lanes.replicate(
          whole, order - j, copies.data, copies.start(0) + j * copies.diagonalStep());
    }
    result.shape(1, order, (columns + width - 1) >> shift);
    move(
        whole.lane(b, 0, lane).transposed(),
        inner.c.of(result, 0).transposed(),
        columns,
        order,
        true);
    inner.a.of(copies, 0);
    inner.b.of(result, 0);
    inner.c.of(result, 0);
    inner.solve(adjoint, order, result.columns(), 1);
    move(
        whole.lane(x, 0, lane).transposed(),
        inner.c.of(result, 0).transposed(),
        columns,
        order,
        false);
  }

  /** Copies between row i of one lane and lane i % width of row i / width, in memory's order. */
  private void move(View one, View dealt, int rows, int columns, boolean dealing) {
    if (one.rowStep > one.columnStep) {
      for (int i = 0; i < rows; i++) {
        int q = dealt.start + (i >> shift) * dealt.rowStep + (i & (width - 1));
        moveLine(
            one,
            one.start + i * one.rowStep,
            one.columnStep,
            dealt,
            q,
            dealt.columnStep,
            0,
            columns,
            dealing);
      }
    } else {
      for (int j = 0; j < columns; j++) {
        int q = dealt.start + j * dealt.columnStep;
        moveLine(
            one,
            one.start + j * one.columnStep,
            one.rowStep,
            dealt,
            q,
            dealt.rowStep,
            shift,
            rows,
            dealing);
      }
    }
  }

  /** Moves entries that are dealt in groups of 2^bits neighbouring lanes, qStep apart. */
  private void moveLine(
      View one,
      int p,
      int pStep,
      View dealt,
      int q,
      int qStep,
      int bits,
      int length,
      boolean dealing) {
    double[] x = one.data;
    double[] y = dealt.data;
    int xIm = one.imaginary;
    int yIm = width;
    int mask = (1 << bits) - 1;
    for (int i = 0; i < length; i++, p += pStep) {
      int at = q + (i >> bits) * qStep + (i & mask);
      if (dealing) {
        y[at] = x[p];
        y[at + yIm] = x[p + xIm];
      } else {
        x[p] = y[at];
        x[p + xIm] = y[at + yIm];
      }
    }
  }
}
