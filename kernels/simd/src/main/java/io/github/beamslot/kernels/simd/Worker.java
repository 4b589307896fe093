package io.github.beamslot.kernels.simd;

import org.jspecify.annotations.Nullable;

/** What one thread needs to work: views, scratch batches, and products blocked for the cache. */
final class Worker {
  /** A panel of this many rows and terms is 256 KB in 8 lanes, and stays in the second cache. */
  private static final int PANEL_ROWS = 32;

  private static final int PANEL_DEPTH = 64;

  private static final int CACHED_DOUBLES = 1 << 17;
  private static final int LINE_DOUBLES = 8;

  /** Never read; storing it keeps the JIT from dropping the loads. */
  long preloaded;

  final Lanes lanes;
  final View a;
  final View b;
  final View c;
  final Product shape = new Product();
  final LaneBatch first;
  final LaneBatch second;

  /** Scratch for products alone, which may be compact. */
  final LaneBatch lone;

  private final Lanes plain = new PlainLanes(/* fused= */ true, /* wideTiles= */ false);
  private double[] scratch = {};
  private @Nullable Spreading spreading;
  private GroupedSolver.@Nullable Searcher searcher;

  Worker(Lanes lanes) {
    this.lanes = lanes;
    a = new View(lanes.width());
    b = new View(lanes.width());
    c = new View(lanes.width());
    first = new LaneBatch(lanes.width());
    second = new LaneBatch(lanes.width());
    lone = new LaneBatch(lanes.width(), /* compacts= */ true);
  }

  double[] scratch(int doubles) {
    scratch = LaneBatch.withRoom(scratch, doubles);
    return scratch;
  }

  /** Returns the loops that suit a batch's layout, for all but products and solves. */
  Lanes lanesFor(LaneBatch batch) {
    return batch.isCompact() ? plain : lanes;
  }

  Spreading spreading() {
    if (spreading == null) {
      spreading = new Spreading(lanes);
    }
    return spreading;
  }

  GroupedSolver.Searcher searcher() {
    if (searcher == null) {
      searcher = new GroupedSolver.Searcher(lanes);
    }
    return searcher;
  }

  /** Sets c = a^-1 b or a^-H b, for a lower triangular a. The views are used up. */
  void solve(boolean adjoint, int order, int columns, int blocks) {
    if (adjoint) {
      // L^H read backwards is lower triangular.
      a.rowsReversed(order).transposed().rowsReversed(order);
      b.rowsReversed(order);
      c.rowsReversed(order);
    }
    lanes.substitute(a, adjoint, b, c, order, columns, blocks);
  }

  /**
   * Reads a number from each cache line of some columns of a large batch. Java cannot prefetch, and
   * a product has too few loads in flight to keep memory busy; this loop has many.
   */
  void preload(LaneBatch batch, int block, int firstColumn, int columns) {
    if (batch.start(batch.blocks) > CACHED_DOUBLES) {
      double[] data = batch.data;
      int first = batch.start(block) + firstColumn * batch.columnStep;
      long bits = 0;
      for (int i = first; i < first + columns * batch.columnStep; i += LINE_DOUBLES) {
        bits |= Double.doubleToRawLongBits(data[i]);
      }
      preloaded = bits;
    }
  }

  /**
   * Returns how many of a product's terms to take if only so many first ones are not zero. A last
   * panel of two terms rounds in a way of its own, which the zeros left out must not bring about.
   */
  static int safeDepth(int nonzero, int depth) {
    int wholePanels = (nonzero - 1) / PANEL_DEPTH * PANEL_DEPTH;
    return Math.max(nonzero, Math.min(depth, wholePanels + 3));
  }

  /** Computes c from a^H b. The views are used up. */
  void multiplyAdjointByPlain() {
    // a^H b is the conjugate of a^T conj(b).
    a.transposed();
    shape.conjugatesRight = true;
    shape.imaginaryScale = -shape.imaginaryScale;
    multiply();
  }

  /** Computes c from a b^H. The views are used up. */
  void multiplyPlainByAdjoint() {
    b.transposed();
    shape.conjugatesRight = true;
    multiply();
  }

  /** Computes c from a b. The views are used up. */
  void multiply() {
    if (shape.matrices < first.lanes && spreads()) {
      spreading().multiply(a, b, c, shape);
    } else if (shape.depth <= PANEL_DEPTH && shape.rows * shape.depth <= PANEL_ROWS * PANEL_DEPTH) {
      lanes.product(a, b, c, shape);
    } else {
      multiplyByPanels();
    }
  }

  private boolean spreads() {
    return a.isInterleaved()
        || b.isInterleaved()
        || c.isInterleaved()
        || Spreading.paysForProduct(
            first.lanes, shape.matrices, shape.rows, shape.columns, shape.depth);
  }

  private void multiplyByPanels() {
    int rows = shape.rows;
    int depth = shape.depth;
    int skew = shape.skew;
    int repeats = shape.repeats;
    boolean adds = shape.adds;
    int aStart = a.start;
    int bStart = b.start;
    int cStart = c.start;
    shape.repeats = 1;
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (int k = 0; k < depth; k += PANEL_DEPTH) {
        for (int i = 0; i < rows; i += PANEL_ROWS) {
          a.start = aStart + repeat * a.repeatStep + i * a.rowStep + k * a.columnStep;
          b.start = bStart + repeat * b.repeatStep + k * b.rowStep;
          c.start = cStart + repeat * c.repeatStep + i * c.rowStep;
          shape.rows = Math.min(PANEL_ROWS, rows - i);
          shape.depth = Math.min(PANEL_DEPTH, depth - k);
          shape.skew = skew - i;
          shape.adds = adds || k > 0;
          lanes.product(a, b, c, shape);
        }
      }
    }
  }
}
