package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.spi.Shapes;

/** The product of two batches. */
final class Multiplication implements Crew.Job {
  private final Crew crew;
  private LaneBatch a;
  private LaneBatch b;
  private LaneBatch out;
  private Form formA = Form.PLAIN;
  private Form formB = Form.PLAIN;
  private double scale;
  private boolean adds;
  private int parts;

  Multiplication(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    b = none;
    out = none;
  }

  void apply(
      double factor,
      LaneBatch left,
      Form leftForm,
      LaneBatch right,
      Form rightForm,
      boolean add,
      LaneBatch result) {
    scale = factor;
    a = left;
    formA = leftForm;
    b = right;
    formB = rightForm;
    adds = add;
    out = result;
    long cost = out.vectorEntries() * Shapes.columns(a, formA);
    parts = crew.parts(out.blocks, out.columns(), cost);
    crew.run(this, out.blocks * parts, cost);
  }

  @Override
  public void run(int fromTask, int toTask, Worker worker) {
    if (parts == 1) {
      multiply(fromTask, toTask - fromTask, 0, out.columns(), worker);
      return;
    }
    for (int task = fromTask; task < toTask; task++) {
      int part = task % parts;
      multiply(task / parts, 1, cut(part), cut(part + 1), worker);
    }
  }

  /** Cuts between whole tiles: tiles of different widths round differently. */
  private int cut(int part) {
    return part == parts ? out.columns() : (int) ((long) part * out.columns() / parts) & -4;
  }

  private void multiply(int block, int blocks, int fromColumn, int toColumn, Worker worker) {
    worker.a.of(a, block);
    worker.b.of(b, block);
    worker.c.of(out, block).from(0, fromColumn);
    worker
        .shape
        .of(out.rows(), toColumn - fromColumn, Shapes.columns(a, formA), blocks)
        .scaled(scale)
        .adding(adds)
        .among(out.count());
    if (formB == Form.ADJOINT) {
      worker.b.from(fromColumn, 0);
      worker.multiplyPlainByAdjoint();
      return;
    }
    worker.b.from(0, fromColumn);
    if (formA == Form.ADJOINT) {
      worker.multiplyAdjointByPlain();
    } else {
      worker.multiply();
    }
  }
}
