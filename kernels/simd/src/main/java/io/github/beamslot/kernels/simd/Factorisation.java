package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/** The left-looking Cholesky factorisation of a batch, in panels of columns. */
final class Factorisation implements Crew.Job {
  private static final int PANEL_COLUMNS = 8;
  private static final double FIRST_REPAIR = 0x1p-50;
  private static final double REPAIR_GROWTH = 8;
  private static final int MOST_REPAIRS = 24;

  private final Crew crew;
  private LaneBatch a;
  private LaneBatch out;
  private double loading;
  private double @Nullable [] shifts;

  Factorisation(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    out = none;
  }

  void apply(LaneBatch matrices, double relative, double @Nullable [] absolute, LaneBatch factors) {
    a = matrices;
    loading = relative;
    shifts = absolute;
    out = factors.shapeLike(matrices);
    crew.run(this, a.blocks, a.vectorEntries() * (a.rows() / 6 + 4));
  }

  @Override
  public void run(int fromBlock, int toBlock, Worker worker) {
    int width = a.width;
    double[] diagonal = worker.scratch(2 * width);
    double[] added = shifts;
    for (int block = fromBlock; block < toBlock; block++) {
      int used = a.lanesUsed(block);
      for (int lane = 0; lane < width; lane++) {
        double shift = lane >= used ? 1 : added == null ? 0 : added[block * width + lane];
        diagonal[lane] = 1 + loading;
        diagonal[width + lane] = shift + Kernels.SMALLEST_PIVOT;
      }
      int repairs = 0;
      do {
        factor(block, diagonal, worker);
      } while (repairs < MOST_REPAIRS && repaired(block, diagonal, repairs++));
    }
  }

  private void factor(int block, double[] diagonal, Worker worker) {
    int order = a.rows();
    for (int from = 0; from < order; from += PANEL_COLUMNS) {
      int to = Math.min(order, from + PANEL_COLUMNS);
      if (from > 0) {
        worker.a.of(out, block).from(from, 0);
        worker.b.of(out, block).from(from, 0);
        worker.c.of(out, block).from(from, from);
        worker.shape.of(order - from, to - from, from, 1).lowerOnly();
        worker.multiplyPlainByAdjoint();
      }
      worker.lanes.factorPanel(
          worker.a.of(a, block), worker.c.of(out, block), order, from, to, diagonal);
    }
  }

  /** Loads the lanes that failed, whose NaN has reached the last pivot; says if there were any. */
  private boolean repaired(int block, double[] diagonal, int earlierRepairs) {
    int lastPivot = out.start(block) + (out.rows() - 1) * out.diagonalStep();
    boolean any = false;
    for (int lane = 0; lane < a.lanesUsed(block); lane++) {
      if (!(out.data[lastPivot + lane] > 0)) {
        any = true;
        load(
            a.start(block) + lane,
            diagonal,
            lane,
            FIRST_REPAIR * Math.pow(REPAIR_GROWTH, earlierRepairs));
      }
    }
    return any;
  }

  private void load(int corner, double[] diagonal, int lane, double amount) {
    diagonal[lane] += amount;
    double largest = 0;
    boolean positive = true;
    for (int i = 0; i < a.rows(); i++) {
      double entry = a.data[corner + i * a.diagonalStep()];
      largest = Math.max(largest, Math.abs(entry));
      positive &= entry > 0;
    }
    if (!positive) {
      // No relative loading mends a diagonal entry that rounding has left at or below zero.
      diagonal[a.width + lane] += amount * largest;
    }
  }
}
