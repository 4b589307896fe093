package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Form;

/** Triangular solves with a batch of Cholesky factors. */
final class Substitution implements Crew.Job {
  /** Entries of the solution that are worked on together: 256 KB in 8 lanes. */
  private static final int PANEL_ENTRIES = 2048;

  private final Crew crew;
  private LaneBatch factor;
  private LaneBatch b;
  private LaneBatch out;
  private boolean adjoint;
  private boolean spreads;
  private int parts;

  Substitution(Crew crew, LaneBatch none) {
    this.crew = crew;
    factor = none;
    b = none;
    out = none;
  }

  void apply(LaneBatch factors, Form form, LaneBatch rightSides, LaneBatch result) {
    factor = factors;
    adjoint = form == Form.ADJOINT;
    b = rightSides;
    out = result.shapeLike(rightSides);
    long cost = b.vectorEntries() * (b.rows() / 2 + 1);
    spreads =
        factor.isCompact()
            || b.isCompact()
            || (b.count() < b.lanes
                && Spreading.paysForSolve(b.lanes, b.count(), b.rows(), b.columns()));
    int columns = spreads ? (b.columns() + b.lanes - 1) / b.lanes : b.columns();
    int panels = 1 + (b.rows() * columns - 1) / PANEL_ENTRIES;
    parts = Math.max(crew.parts(b.blocks, columns, cost), Math.min(panels, (columns + 7) / 8));
    crew.run(this, b.blocks * parts, cost);
  }

  @Override
  public void run(int fromTask, int toTask, Worker worker) {
    if (parts == 1) {
      int together = Math.min(b.blocksAtOnce(), factor.blocksAtOnce());
      for (int block = fromTask; block < toTask; block += together) {
        solve(block, Math.min(together, toTask - block), 0, b.columns(), worker);
      }
      return;
    }
    for (int task = fromTask; task < toTask; task++) {
      int part = task % parts;
      solve(task / parts, 1, cut(part), cut(part + 1), worker);
    }
  }

  /** Cuts between whole tiles. */
  private int cut(int part) {
    return part == parts ? b.columns() : (int) ((long) part * b.columns() / parts) & -4;
  }

  private void solve(int block, int blocks, int fromColumn, int toColumn, Worker worker) {
    int order = b.rows();
    worker.a.of(factor, block);
    worker.b.of(b, block).from(0, fromColumn);
    worker.c.of(out, block).from(0, fromColumn);
    if (!spreads) {
      worker.solve(adjoint, order, toColumn - fromColumn, blocks);
      return;
    }
    for (int lane = 0; lane < b.count(); lane++) {
      worker
          .spreading()
          .solve(worker.a, adjoint, worker.b, worker.c, order, toColumn - fromColumn, lane);
    }
  }
}
