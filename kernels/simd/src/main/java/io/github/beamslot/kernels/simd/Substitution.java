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
    int panels = 1 + (b.rows() * b.columns() - 1) / PANEL_ENTRIES;
    parts =
        Math.max(crew.parts(b.blocks, b.columns(), cost), Math.min(panels, (b.columns() + 7) / 8));
    crew.run(this, b.blocks * parts, cost);
  }

  @Override
  public void run(int fromTask, int toTask, Worker worker) {
    for (int task = fromTask; task < toTask; task++) {
      if (parts == 1) {
        solve(task, 0, b.columns(), worker);
      } else {
        long pairs = (b.columns() + 1L) / 2;
        int part = task % parts;
        int to = Math.min(b.columns(), 2 * (int) ((part + 1) * pairs / parts));
        solve(task / parts, 2 * (int) (part * pairs / parts), to, worker);
      }
    }
  }

  private void solve(int block, int fromColumn, int toColumn, Worker worker) {
    int order = b.rows();
    worker.a.of(factor, block);
    worker.b.of(b, block).from(0, fromColumn);
    worker.c.of(out, block).from(0, fromColumn);
    if (adjoint) {
      // L^H read backwards is lower triangular.
      worker.a.rowsReversed(order).transposed().rowsReversed(order);
      worker.b.rowsReversed(order);
      worker.c.rowsReversed(order);
    }
    worker.lanes.substitute(worker.a, adjoint, worker.b, worker.c, order, toColumn - fromColumn);
  }
}
