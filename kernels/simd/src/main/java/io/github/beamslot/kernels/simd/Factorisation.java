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

  /** For each block, the lanes' factors for the diagonal and then their shifts. */
  private double[] diagonals = {};

  Factorisation(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    out = none;
  }

  void apply(LaneBatch matrices, double relative, double @Nullable [] absolute, LaneBatch factors) {
    a = matrices;
    out = factors.shapeLike(matrices);
    int width = a.width;
    diagonals = LaneBatch.withRoom(diagonals, 2L * width * a.blocks);
    for (int k = 0; k < a.blocks * width; k++) {
      double shift = k >= a.count() ? 1 : absolute == null ? 0 : absolute[k];
      int at = LaneBatch.ALIGNED + k + (k & -width);
      diagonals[at] = 1 + relative;
      diagonals[at + width] = shift + Kernels.SMALLEST_PIVOT;
    }
    crew.run(this, a.blocks, a.vectorEntries() * (a.rows() / 6 + 4));
  }

  @Override
  public void run(int fromBlock, int toBlock, Worker worker) {
    int together = a.blocksAtOnce();
    for (int block = fromBlock; block < toBlock; block += together) {
      factor(block, Math.min(together, toBlock - block), worker);
    }
    for (int block = fromBlock; block < toBlock; block++) {
      for (int repairs = 0; repairs < MOST_REPAIRS && repaired(block, repairs); repairs++) {
        factor(block, 1, worker);
      }
    }
  }

  private int diagonal(int block) {
    return LaneBatch.ALIGNED + 2 * a.width * block;
  }

  private void factor(int block, int blocks, Worker worker) {
    int order = a.rows();
    for (int from = 0; from < order; from += PANEL_COLUMNS) {
      int to = Math.min(order, from + PANEL_COLUMNS);
      if (from > 0) {
        worker.a.of(out, block).from(from, 0);
        worker.b.of(out, block).from(from, 0);
        worker.c.of(out, block).from(from, from);
        worker.shape.of(order - from, to - from, from, blocks).lowerOnly().among(a.count());
        worker.multiplyPlainByAdjoint();
      }
      worker
          .lanesFor(a)
          .factorPanel(
              worker.a.of(a, block),
              worker.c.of(out, block),
              order,
              from,
              to,
              diagonals,
              diagonal(block),
              blocks);
    }
  }

  /** Loads the lanes that failed, whose NaN has reached the last pivot; says if there were any. */
  private boolean repaired(int block, int earlierRepairs) {
    int lastPivot = out.start(block) + (out.rows() - 1) * out.diagonalStep();
    boolean any = false;
    for (int lane = 0; lane < a.lanesUsed(block); lane++) {
      if (!(out.data[lastPivot + lane] > 0)) {
        any = true;
        load(
            a.start(block) + lane,
            diagonal(block) + lane,
            FIRST_REPAIR * Math.pow(REPAIR_GROWTH, earlierRepairs));
      }
    }
    return any;
  }

  private void load(int corner, int diagonal, double amount) {
    diagonals[diagonal] += amount;
    double largest = 0;
    boolean positive = true;
    for (int i = 0; i < a.rows(); i++) {
      double entry = a.data[corner + i * a.diagonalStep()];
      largest = Math.max(largest, Math.abs(entry));
      positive &= entry > 0;
    }
    if (!positive) {
      // No relative loading mends a diagonal entry that rounding has left at or below zero.
      diagonals[diagonal + a.width] += amount * largest;
    }
  }
}
