package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.spi.Shapes;
import org.jspecify.annotations.Nullable;

/** Products, factors, solves and dot products on the device, by our routines or the libraries'. */
final class Algebra {
  /** TILE in {@code products.cuh}. */
  private static final int TILE = 32;

  /** Up to this order a thread solves for a column alone. */
  private static final int MOST_ROWS_ALONE = 8;

  /** The columns that a team solves for together. */
  private static final int PANEL = 16;

  private final OpenDevice gpu;
  private final Launcher launcher;
  private final DeviceMemory info;

  Algebra(OpenDevice gpu) {
    this.gpu = gpu;
    launcher = gpu.launcher;
    info = gpu.memory();
  }

  /** Sets out = formA(a) formB(b), and shapes it. */
  void multiply(DeviceBatch a, Form formA, DeviceBatch b, Form formB, DeviceBatch out) {
    out.shape(a.count(), Shapes.rows(a, formA), Shapes.columns(b, formB));
    product(1, false, a, formA, b, formB, 0, out);
  }

  /** Adds scale formA(a) formB(b) to out. */
  void multiplyAdd(
      double scale, DeviceBatch a, Form formA, DeviceBatch b, Form formB, DeviceBatch out) {
    product(scale, true, a, formA, b, formB, 0, out);
  }

  /** Sets out[k] = a[first + k]^H a[first + k], for count matrices. */
  void gram(DeviceBatch a, int first, int count, DeviceBatch out) {
    out.shape(count, a.columns(), a.columns());
    product(1, false, a, Form.ADJOINT, a, Form.PLAIN, first, out);
  }

  /** The device reads cuSOLVER's {@code info} itself, so a failure costs no call and no wait. */
  void cholesky(DeviceBatch a, double loading, @Nullable DeviceMemory shifts, DeviceBatch out) {
    out.shapeLike(a);
    Libraries libraries = gpu.librariesFor(a.rows());
    if (libraries != null) {
      launcher
          .call(Routine.LOAD_DIAGONAL, a.entries())
          .index(a.rows())
          .real(loading)
          .array(shifts)
          .array(a)
          .array(out)
          .run();
      libraries.factor(out, info.reserve(a.count(), Integer.BYTES));
    }
    launcher
        .callTeams(Routine.FACTOR_MATRICES, a.count(), Launcher.teamFor(a.size()))
        .index(a.rows())
        .real(loading)
        .array(shifts)
        .array(libraries == null ? null : info)
        .array(a)
        .array(out)
        .run();
  }

  /** Sets out = form(factor)^-1 b. Out may be b. */
  void solve(DeviceBatch factor, Form form, DeviceBatch b, DeviceBatch out) {
    Libraries libraries =
        b.columns() > Libraries.MOST_SOLVE_COLUMNS ? null : gpu.librariesFor(b.rows());
    if (libraries != null) {
      if (out != b) {
        gpu.transfers.copy(b, out);
      }
      libraries.solve(factor, form, out);
      return;
    }
    out.shapeLike(b);
    boolean alone = b.rows() <= MOST_ROWS_ALONE;
    int width = alone ? 1 : Math.min(PANEL, b.columns());
    long panels = (b.columns() - 1L) / width + 1;
    int team = alone ? 1 : Launcher.teamFor((long) b.rows() * PANEL);
    launcher
        .callTeams(Routine.SOLVE_PANELS, b.count() * panels, team)
        .index(b.rows())
        .index(b.columns())
        .index(width)
        .flag(form == Form.ADJOINT)
        .array(factor)
        .array(b)
        .array(out)
        .run();
  }

  /** Puts {@link Kernels#blockDots} in out, from its first-th double on. Out has the room. */
  void dots(DeviceBatch a, DeviceBatch b, int blocks, DeviceMemory out, long first) {
    long length = a.size() / blocks;
    launcher
        .callTeams(Routine.DOTS, (long) a.count() * blocks, Launcher.teamFor(length))
        .index(length)
        .array(a)
        .array(b)
        .doubles(out, first)
        .run();
  }

  /** Puts each matrix's trace or log-determinant in out, which has the room. */
  void sumDiagonals(Routine routine, DeviceBatch a, DeviceMemory out) {
    launcher.call(routine, a.count()).index(a.rows()).array(a).array(out).run();
  }

  private void product(
      double scale,
      boolean adds,
      DeviceBatch a,
      Form formA,
      DeviceBatch b,
      Form formB,
      int first,
      DeviceBatch out) {
    int inner = Shapes.columns(a, formA);
    Libraries libraries = gpu.librariesFor(Math.cbrt((double) out.size() * inner));
    if (libraries != null) {
      libraries.multiply(scale, adds, a, formA, b, formB, first, out);
      return;
    }
    if (Math.min(inner, Math.min(out.rows(), out.columns())) >= TILE / 2) {
      long tiles = (long) ((out.rows() - 1) / TILE + 1) * ((out.columns() - 1) / TILE + 1);
      launcher.callTeams(Routine.MULTIPLY_TILES, out.count() * tiles, Launcher.MOST_THREADS);
    } else {
      launcher.call(Routine.MULTIPLY_ENTRIES, out.entries());
    }
    launcher
        .index(out.rows())
        .index(out.columns())
        .index(inner)
        .real(scale)
        .flag(adds)
        .flag(formA == Form.ADJOINT)
        .matrices(a, first)
        .flag(formB == Form.ADJOINT)
        .matrices(b, first)
        .array(out)
        .run();
  }
}
