package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Matrices.ROUNDING;
import static io.github.beamslot.kernels.Matrices.assertClose;
import static io.github.beamslot.kernels.Matrices.each;
import static io.github.beamslot.kernels.Matrices.form;
import static io.github.beamslot.kernels.Matrices.gram;
import static io.github.beamslot.kernels.Matrices.identity;
import static io.github.beamslot.kernels.Matrices.plus;
import static io.github.beamslot.kernels.Matrices.times;
import static io.github.beamslot.kernels.Matrices.withUpperTriangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;

/** The Cholesky factor, tested by its definition, and what is computed from it. */
abstract class FactorContract extends ArithmeticContract {
  /** The most that a singular matrix may be loaded, relative to its largest entry. */
  private static final double RESCUE = 1e-10;

  private record Size(int count, int order, int columns) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(1, 1, 1),
          new Size(13, 13, 5),
          new Size(207, 2, 3),
          new Size(1, 67, 70),
          new Size(3, 3, 1),
          new Size(8, 4, 13),
          new Size(2, 33, 2),
          new Size(13, 1, 4),
          new Size(6, 8, 8));

  @Test
  void factorsMultiplyBackWithTheirLoadingAndShifts() {
    Batch in = kernels.batch();
    Batch out = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = each(size.count, k -> definite(size.order));
      kernels.cholesky(upload(a, in), 0, null, soil(size.count, size.order, size.order, out));
      assertClose(multipliedBack(out), a, ROUNDING);

      double[] shifts = scalars(size.count, 0, 2);
      kernels.cholesky(in, 0.25, shifts, out);
      assertClose(
          multipliedBack(out), each(size.count, k -> loaded(a[k], 0.25, shifts[k])), ROUNDING);
      assertClose(download(in), a, 0);
    }
  }

  @Test
  void readsOnlyTheLowerTriangleAndTheRealDiagonal() {
    Batch in = kernels.batch();
    Batch out = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = each(size.count, k -> definite(size.order));
      kernels.cholesky(upload(each(size.count, k -> onlyWhatIsRead(a[k])), in), 0, null, out);
      assertClose(multipliedBack(out), a, ROUNDING);
    }
  }

  @Test
  void aZeroMatrixHasTheSmallestPivots() {
    Batch factor = kernels.batch();
    double[] logs = new double[3];
    for (int order : new int[] {1, 2, 13}) {
      kernels.cholesky(upload(each(3, k -> new ZMatrixRMaj(order, order))), 0.5, null, factor);
      ZMatrixRMaj smallest = times(Kernels.SMALLEST_PIVOT, identity(order));
      assertClose(multipliedBack(factor), each(3, k -> smallest), ROUNDING);
      kernels.logDeterminant(factor, logs);
      assertThat(logs[2]).isCloseTo(order * Math.log(Kernels.SMALLEST_PIVOT), within(1e-9));
    }
  }

  @Test
  void singularMatricesAreLoadedALittleAndTheirNeighboursNotAtAll() {
    Batch in = kernels.batch();
    Batch out = kernels.batch();
    for (int order : new int[] {2, 3, 4, 13, 66}) {
      for (double scale : new double[] {1, 1e-14, 1e30}) {
        int count = order > 13 ? 6 : 26;
        ZMatrixRMaj[] a =
            each(count, k -> times(scale, k % 2 == 1 ? definite(order) : singular(order, k / 2)));
        kernels.cholesky(upload(each(count, k -> onlyWhatIsRead(a[k])), in), 0, null, out);
        ZMatrixRMaj[] back = multipliedBack(out);
        for (int k = 0; k < count; k++) {
          assertClose("matrix " + k, back[k], a[k], k % 2 == 1 ? ROUNDING : RESCUE);
        }
      }
    }
  }

  @Test
  void aDiagonalEntryThatRoundingMadeNegativeStillHasAFactor() {
    ZMatrixRMaj[] a = each(3, k -> identity(3));
    for (int k = 0; k < a.length; k++) {
      a[k].setReal(k, k, -1e-17);
    }
    Batch out = kernels.batch();
    kernels.cholesky(upload(a), 0, null, out);
    assertClose(multipliedBack(out), a, RESCUE);
  }

  @Test
  void tinyAndHugeMatricesKeepTheirAccuracy() {
    double[] scales = {1e-150, 1e-14, 1, 1e150, 0.1};
    Batch factor = kernels.batch();
    double[] logs = new double[scales.length];
    for (int order : new int[] {1, 2, 8, 33}) {
      ZMatrixRMaj unit = definite(order);
      ZMatrixRMaj[] a = each(scales.length, k -> times(scales[k], unit));
      kernels.cholesky(upload(a), 0, null, factor);
      assertClose(multipliedBack(factor), a, ROUNDING);
      // The determinants themselves are out of a double's range.
      kernels.logDeterminant(factor, logs);
      for (int k = 0; k < scales.length; k++) {
        assertThat(logs[k])
            .isCloseTo(logDeterminant(unit) + order * Math.log(scales[k]), within(1e-9));
      }
    }
  }

  @Test
  void rowsOfVeryDifferentScalesEachKeepTheirAccuracy() {
    Batch factor = kernels.batch();
    for (int order : new int[] {2, 5, 13}) {
      ZMatrixRMaj scales = identity(order);
      ZMatrixRMaj inverse = identity(order);
      for (int i = 0; i < order; i++) {
        scales.setReal(i, i, Math.scalb(1.0, 70 * ((2 * i) % 3 - 1)));
        inverse.setReal(i, i, 1 / scales.getReal(i, i));
      }
      ZMatrixRMaj[] unit = each(3, k -> definite(order));
      kernels.cholesky(
          upload(each(3, k -> times(scales, times(unit[k], scales)))), 0, null, factor);
      ZMatrixRMaj[] back = multipliedBack(factor);
      assertClose(each(3, k -> times(inverse, times(back[k], inverse))), unit, ROUNDING);
    }
  }

  @Test
  void solvesInBothFormsIntoAnotherBatchOrInPlace() {
    Batch in = kernels.batch();
    Batch factor = kernels.batch();
    Batch other = kernels.batch();
    for (Size size : SIZES) {
      kernels.cholesky(upload(each(size.count, k -> definite(size.order)), in), 0, null, factor);
      ZMatrixRMaj[] lower = download(factor);
      ZMatrixRMaj[] x = random(size.count, size.order, size.columns);
      for (Form form : Form.values()) {
        ZMatrixRMaj[] b = each(size.count, k -> times(form(lower[k], form), x[k]));
        soil(size.count, size.columns, size.order, other);
        kernels.solve(factor, form, upload(b, in), other);
        assertClose(download(other), x, ROUNDING);
        assertClose(download(in), b, 0);
        kernels.solve(factor, form, in, in);
        assertClose(download(in), x, ROUNDING);
      }
      assertClose(download(factor), lower, 0);
    }
  }

  @Test
  void aZeroSystemHasTheZeroSolution() {
    Batch factor = kernels.batch();
    for (int order : new int[] {1, 3, 13}) {
      ZMatrixRMaj[] zeros = each(3, k -> new ZMatrixRMaj(order, order));
      Batch b = upload(zeros);
      kernels.cholesky(b, 0, null, factor);
      kernels.solve(factor, Form.PLAIN, b, b);
      kernels.solve(factor, Form.ADJOINT, b, b);
      assertClose(download(b), zeros, 0);
    }
  }

  @Test
  void logDeterminantsAreThoseOfAnLuFactorisation() {
    Batch in = kernels.batch();
    Batch factor = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = each(size.count, k -> definite(size.order));
      double[] logs = notNumbers(size.count + 1);
      kernels.cholesky(upload(a, in), 0, null, factor);
      kernels.logDeterminant(factor, logs);
      for (int k = 0; k < size.count; k++) {
        assertThat(logs[k]).isCloseTo(logDeterminant(a[k]), within(ROUNDING * size.order));
      }
      assertThat(logs[size.count]).as("a spare entry").isNaN();
    }
  }

  /** Returns L L^H, having checked that each L has a positive diagonal and zeros above it. */
  final ZMatrixRMaj[] multipliedBack(Batch factor) {
    ZMatrixRMaj[] lower = download(factor);
    for (ZMatrixRMaj matrix : lower) {
      assertClose("a triangular factor", matrix, withUpperTriangle(matrix, 0), 0);
      for (int i = 0; i < matrix.numRows; i++) {
        assertThat(matrix.getReal(i, i)).as("a factor's diagonal").isPositive().isFinite();
        assertThat(Math.abs(matrix.getImag(i, i))).as("a factor's imaginary diagonal").isZero();
      }
    }
    return each(lower.length, k -> gram(lower[k]));
  }

  private ZMatrixRMaj definite(int order) {
    return plus(identity(order), times(1.0 / order, gram(random(order, order))));
  }

  /** Returns a matrix of rank one, of half rank, of equal entries, or with a zero row. */
  private ZMatrixRMaj singular(int order, int kind) {
    ZMatrixRMaj root = random(order, kind % 2 == 0 ? 1 : order / 2);
    if (kind % 4 == 2) {
      CommonOps_ZDRM.fill(root, 1, 0);
    }
    for (int column = 0; kind % 4 == 3 && column < root.numCols; column++) {
      root.set(kind % order, column, 0, 0);
    }
    return gram(root);
  }

  private static ZMatrixRMaj onlyWhatIsRead(ZMatrixRMaj a) {
    ZMatrixRMaj soiled = withUpperTriangle(a, Double.NaN);
    for (int i = 0; i < a.numRows; i++) {
      soiled.setImag(i, i, Double.NaN);
    }
    return soiled;
  }

  private static ZMatrixRMaj loaded(ZMatrixRMaj a, double loading, double shift) {
    ZMatrixRMaj loaded = a.copy();
    for (int i = 0; i < a.numRows; i++) {
      loaded.setReal(i, i, (1 + loading) * a.getReal(i, i) + shift);
    }
    return loaded;
  }

  private static double logDeterminant(ZMatrixRMaj a) {
    return Math.log(CommonOps_ZDRM.det(a).real);
  }
}
