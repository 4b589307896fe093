package io.github.beamslot.kernels.simd;

import java.util.Arrays;

/**
 * {@link io.github.beamslot.kernels.Kernels#correlateGrams}, fused: neither Gram matrix is ever
 * whole, and only one triangle is formed. A task owns a strip of the result over the whole batch,
 * and adds the matrices in their order, so that a problem's sum does not depend on its lanes.
 */
final class GramCorrelation implements Crew.Job {
  private static final int STRIP_COLUMNS = 32;

  private final Crew crew;
  private LaneBatch a;
  private LaneBatch b;
  private int pieces;
  private int pieceColumns;
  private int problems;
  private int run;
  private int strip;
  private double[] out = {};

  GramCorrelation(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    b = none;
  }

  void apply(
      LaneBatch first,
      LaneBatch second,
      int columnBlocks,
      int problemCount,
      int runLength,
      double[] result) {
    problems = problemCount;
    run = runLength;
    a = first;
    b = second;
    pieces = columnBlocks;
    pieceColumns = a.columns() / pieces;
    strip = Math.min(pieces, Math.max(1, STRIP_COLUMNS / pieceColumns));
    out = result;
    Arrays.fill(out, 0, problems * pieces * pieces, 0);
    long cost = (a.vectorEntries() + b.vectorEntries()) * a.columns() / 2;
    crew.run(this, (pieces + strip - 1) / strip, cost);
    for (int corner = 0; corner < problems * pieces * pieces; corner += pieces * pieces) {
      for (int u = 0; u < pieces; u++) {
        for (int v = 0; v < u; v++) {
          out[corner + v * pieces + u] = out[corner + u * pieces + v];
        }
      }
    }
  }

  @Override
  public void run(int fromTask, int toTask, Worker worker) {
    worker.first.shape(1, strip * pieceColumns, strip * pieceColumns);
    worker.second.shapeLike(worker.first);
    int strips = (pieces + strip - 1) / strip;
    for (int task = fromTask; task < toTask; task++) {
      // The longest strips go first, so that threads finish together.
      int firstRow = (strips - 1 - task) * strip;
      for (int block = 0; block < a.blocks; block++) {
        for (int firstColumn = 0; firstColumn <= firstRow; firstColumn += strip) {
          correlate(block, firstRow, firstColumn, worker);
        }
      }
    }
  }

  private void correlate(int block, int firstRow, int firstColumn, Worker worker) {
    int rows = Math.min(strip, pieces - firstRow);
    int columns = Math.min(strip, pieces - firstColumn);
    gram(a, block, firstRow, firstColumn, worker.first, worker);
    gram(b, block, firstRow, firstColumn, worker.second, worker);
    int width = a.lanes;
    int problem = block * width / run % problems;
    int left = run - block * width % run;
    double[] sums = worker.scratch(rows * width);
    for (int v = 0; v < columns; v++) {
      int skipped = firstRow == firstColumn ? v : 0;
      worker
          .a
          .of(worker.first, 0)
          .from(skipped * pieceColumns, v * pieceColumns)
          .inRowBlocksOf(pieceColumns);
      worker
          .b
          .of(worker.second, 0)
          .from(skipped * pieceColumns, v * pieceColumns)
          .inRowBlocksOf(pieceColumns);
      worker.lanes.dots(
          worker.a, worker.b, pieceColumns, pieceColumns, rows - skipped, sums, LaneBatch.ALIGNED);
      int entry = (firstRow + skipped) * pieces + firstColumn + v;
      accumulate(sums, rows - skipped, block, problem, left, entry);
    }
  }

  /**
   * Adds the lanes of so many sums to a column of their problems' results.
   *
   * @param problem that of the first lane, whose run has {@code left} matrices to go
   */
  private void accumulate(double[] sums, int count, int block, int problem, int left, int entry) {
    int width = a.lanes;
    double[] result = out;
    for (int lane = 0, used = a.lanesUsed(block); lane < used; left = run) {
      int length = problems == 1 ? used : Math.min(left, used - lane);
      int at = problem * pieces * pieces + entry;
      for (int p = LaneBatch.ALIGNED + lane, last = p + count * width; p != last; p += width) {
        double sum = result[at];
        for (int i = 0; i < length; i++) {
          sum += sums[p + i];
        }
        result[at] = sum;
        at += pieces;
      }
      lane += length;
      problem = problem + 1 == problems ? 0 : problem + 1;
    }
  }

  private void gram(
      LaneBatch x, int block, int firstRow, int firstColumn, LaneBatch tile, Worker worker) {
    worker.a.of(x, block).from(0, firstRow * pieceColumns);
    worker.b.of(x, block).from(0, firstColumn * pieceColumns);
    worker.c.of(tile, 0);
    int rows = Math.min(strip, pieces - firstRow) * pieceColumns;
    worker
        .shape
        .of(rows, Math.min(strip, pieces - firstColumn) * pieceColumns, x.rows(), 1)
        .among(x.count());
    if (firstRow == firstColumn) {
      // The pieces on the diagonal are needed whole.
      worker.shape.skew = -((pieceColumns - 1) & -2);
    }
    worker.multiplyAdjointByPlain();
  }
}
