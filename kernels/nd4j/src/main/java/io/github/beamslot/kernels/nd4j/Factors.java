package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/** Cholesky factors, and the solves and determinants that they give. */
final class Factors {
  /** The first extra loading of a matrix that rounding left indefinite: a few roundings. */
  private static final double FIRST_RESCUE = 0x1p-50;

  private static final double RESCUE_GROWTH = 8;

  private final Crew crew;
  private final Operation cholesky = this::factorOne;
  private final Operation solve = this::solvePanel;
  private Nd4jBatch a = Operation.UNSET;
  private Nd4jBatch b = Operation.UNSET;
  private Nd4jBatch out = Operation.UNSET;
  private double @Nullable [] shifts;
  private double loading;
  private Form form = Form.PLAIN;
  private int panels;

  Factors(Crew crew) {
    this.crew = crew;
  }

  void cholesky(Nd4jBatch a, double loading, double @Nullable [] shifts, Nd4jBatch out) {
    this.a = a;
    this.loading = loading;
    this.shifts = shifts;
    this.out = out.shapeLike(a);
    crew.run(cholesky, a.count(), (long) a.count() * a.rows() * a.rows() * (8 + a.rows() / 4));
  }

  void solve(Nd4jBatch factor, Form form, Nd4jBatch b, Nd4jBatch out) {
    this.a = factor;
    this.form = form;
    this.b = b;
    this.out = out.shapeLike(b);
    panels = Operation.panels(b.columns());
    crew.run(solve, b.count() * panels, (long) b.count() * b.rows() * b.rows() * b.columns());
  }

  void trace(Nd4jBatch squares, double[] out) {
    for (int k = 0; k < squares.count(); k++) {
      View square = crew.own().a.at(squares, k);
      out[k] = 0;
      for (int i = 0; i < squares.rows(); i++) {
        out[k] += square.real(i, i);
      }
    }
  }

  void logDeterminant(Nd4jBatch factor, double[] out) {
    for (int k = 0; k < factor.count(); k++) {
      View lower = crew.own().a.at(factor, k);
      double sum = 0;
      for (int i = 0; i < factor.rows(); i++) {
        sum += StrictMath.log(lower.real(i, i));
      }
      out[k] = 2 * sum;
    }
  }

  private void factorOne(int k, Blas blas) {
    int order = a.rows();
    load(k, blas, 0, 0);
    // Beyond the order, the loading dominates any semidefinite matrix.
    for (double rescue = FIRST_RESCUE;
        !blas.cholesky(order) && rescue < RESCUE_GROWTH * order;
        rescue *= RESCUE_GROWTH) {
      load(k, blas, rescue, rescue * largestDiagonal(blas.a.at(a, k)));
    }
  }

  /**
   * Copies the lower triangle to the output with its diagonal loaded, and leaves the view c there.
   * A rescue is relative to each diagonal entry, so that weak rows keep their accuracy; the floor
   * serves entries that are not positive.
   */
  private void load(int k, Blas blas, double rescue, double floor) {
    int order = a.rows();
    double shift = (shifts == null ? 0 : shifts[k]) + Kernels.SMALLEST_PIVOT;
    for (int j = 0; j < order; j++) {
      blas.c.at(out, k, 0, j).clear(j);
      blas.c.at(out, k, j, j).copy(blas.a.at(a, k, j, j), order - j);
      double diagonal = blas.a.real(0, 0);
      double extra = diagonal > 0 ? rescue * Math.max(diagonal, floor) : floor;
      blas.c.set(0, 0, diagonal + (loading * diagonal + extra + shift), 0);
    }
    blas.c.at(out, k);
  }

  private double largestDiagonal(View matrix) {
    double largest = 0;
    for (int i = 0; i < a.rows(); i++) {
      largest = Math.max(largest, Math.abs(matrix.real(i, i)));
    }
    return largest;
  }

  private void solvePanel(int piece, Blas blas) {
    int k = piece / panels;
    int first = Operation.cut(piece % panels, panels, b.columns());
    int width = Operation.cut(piece % panels + 1, panels, b.columns()) - first;
    blas.c.at(out, k, 0, first);
    if (out != b) {
      blas.c.copy(blas.b.at(b, k, 0, first), b.rows() * width);
    }
    blas.a.at(a, k);
    blas.solve(form, b.rows(), width);
  }
}
