package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Matrices.adjoint;
import static io.github.beamslot.kernels.Matrices.assertClose;
import static io.github.beamslot.kernels.Matrices.each;
import static io.github.beamslot.kernels.Matrices.gram;
import static io.github.beamslot.kernels.Matrices.identity;
import static io.github.beamslot.kernels.Matrices.plus;
import static io.github.beamslot.kernels.Matrices.times;
import static io.github.beamslot.kernels.Matrices.withUpperTriangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.FusedOperations;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;

/** What {@link FusedOperations} and {@link BoundedSolver} promise. */
abstract class FusedContract extends PartitionContract {
  private static final double INVERSION = 1e-10;

  /** Count, rows and columns. */
  private static final int[][] SHAPES = {
    {1, 1, 1}, {11, 1, 1}, {13, 2, 1}, {19, 2, 2}, {3, 1, 2}, {9, 4, 2}, {5, 4, 4}, {2, 11, 9}
  };

  private static ZMatrixRMaj inverse(ZMatrixRMaj a) {
    ZMatrixRMaj inverse = a.createLike();
    assertThat(CommonOps_ZDRM.invert(a.copy(), inverse)).isTrue();
    return inverse;
  }

  private ZMatrixRMaj[] definite(int count, int order) {
    return each(count, k -> plus(gram(random(order, order)), times(0.3, identity(order))));
  }

  private Batch uploadLower(ZMatrixRMaj[] matrices) {
    return upload(each(matrices.length, k -> withUpperTriangle(matrices[k], Double.NaN)));
  }

  private void assertFactors(Batch factor, ZMatrixRMaj[] matrices) {
    ZMatrixRMaj[] factors = download(factor);
    assertClose(factors, each(factors.length, k -> withUpperTriangle(factors[k], 0)), 0);
    assertClose(each(factors.length, k -> gram(factors[k])), matrices, INVERSION);
  }

  @Test
  void findsTheWienerFilterOfTheTextbook() {
    FusedOperations fused = kernels.fusedOperations();
    for (int[] shape : SHAPES) {
      int count = shape[0];
      int columns = shape[2];
      ZMatrixRMaj[] g = random(count, shape[1], columns);
      ZMatrixRMaj[] j = definite(count, shape[1]);
      Batch filter = soil(count, shape[1], columns, kernels.batch());
      Batch error = soil(count, columns, columns, kernels.batch());
      Batch inverseError = soil(count, columns, columns, kernels.batch());
      Batch factor = soil(count, columns, columns, kernels.batch());
      fused.wienerFilter(upload(g), uploadLower(j), filter, error, inverseError, factor);
      ZMatrixRMaj[] filters = each(count, k -> times(inverse(plus(j[k], gram(g[k]))), g[k]));
      ZMatrixRMaj[] errors =
          each(count, k -> plus(identity(columns), times(-1, times(adjoint(filters[k]), g[k]))));
      assertClose(download(filter), filters, INVERSION);
      assertClose(download(error), errors, INVERSION);
      assertClose(download(inverseError), each(count, k -> inverse(errors[k])), INVERSION);
      assertFactors(factor, each(count, k -> inverse(errors[k])));
    }
  }

  @Test
  void measuresTheErrorOfAnyFilter() {
    FusedOperations fused = kernels.fusedOperations();
    for (int[] shape : SHAPES) {
      ZMatrixRMaj[] f = random(shape[0], shape[1], shape[2]);
      ZMatrixRMaj[] g = random(shape[0], shape[1], shape[2]);
      ZMatrixRMaj[] j = definite(shape[0], shape[1]);
      Batch error = soil(shape[0], shape[2], shape[2], kernels.batch());
      fused.filterError(upload(f), upload(g), upload(j), error);
      ZMatrixRMaj[] expected =
          each(
              shape[0],
              k ->
                  plus(
                      gram(plus(identity(shape[2]), times(-1, times(adjoint(f[k]), g[k])))),
                      times(adjoint(f[k]), times(j[k], f[k]))));
      assertClose(download(error), expected, Matrices.ROUNDING);
    }
  }

  @Test
  void invertsAndGivesDeterminantsWithDots() {
    FusedOperations fused = kernels.fusedOperations();
    for (int[] shape : SHAPES) {
      int count = shape[0];
      ZMatrixRMaj[] a = definite(count, shape[1]);
      ZMatrixRMaj[] b = random(count, shape[1], shape[1]);
      Batch factor = soil(count, shape[1], shape[1], kernels.batch());
      Batch inverse = soil(count, shape[1], shape[1], kernels.batch());
      fused.invert(uploadLower(a), factor, inverse);
      assertFactors(factor, a);
      assertClose(download(inverse), each(count, k -> inverse(a[k])), INVERSION);
      double[] logDeterminants = notNumbers(count);
      double[] dots = notNumbers(count);
      fused.logDeterminantAndDot(factor, inverse, upload(b), logDeterminants, dots);
      for (int k = 0; k < count; k++) {
        assertThat(logDeterminants[k])
            .isCloseTo(Math.log(CommonOps_ZDRM.det(a[k]).real), within(INVERSION));
        assertThat(dots[k]).isCloseTo(Matrices.dot(inverse(a[k]), b[k]), within(INVERSION));
      }
    }
  }

  @Test
  void weighsWithDefiniteSingularAndZeroWeights() {
    FusedOperations fused = kernels.fusedOperations();
    for (int[] shape : SHAPES) {
      int count = shape[0];
      ZMatrixRMaj[] a = random(count, shape[1], shape[2]);
      ZMatrixRMaj[] weights = each(count, k -> gram(random(shape[2], k % 2 == 0 ? shape[2] : 1)));
      Batch root = soil(count, shape[1], shape[2], kernels.batch());
      Batch weighted = soil(count, shape[1], shape[2], kernels.batch());
      fused.weigh(upload(a), uploadLower(weights), root, weighted);
      ZMatrixRMaj[] roots = download(root);
      assertClose(download(weighted), each(count, k -> times(a[k], weights[k])), INVERSION);
      assertClose(
          each(count, k -> gram(roots[k])),
          each(count, k -> times(times(a[k], weights[k]), adjoint(a[k]))),
          INVERSION);
      fused.weigh(upload(a), upload(each(count, k -> times(0, weights[k]))), root, weighted);
      for (ZMatrixRMaj matrix : download(weighted)) {
        assertThat(Matrices.norm(matrix)).isLessThan(1e-150);
      }
    }
  }

  /** Returns a run's solutions at a shift. */
  private static ZMatrixRMaj[] shifted(
      ZMatrixRMaj[] a, double[] loadings, ZMatrixRMaj[] b, int first, int length, double shift) {
    ZMatrixRMaj unit = identity(a[0].numRows);
    return each(
        length,
        n ->
            times(
                inverse(plus(a[first + n], times(shift + loadings[first + n], unit))),
                b[first + n]));
  }

  private static double squaredNorm(ZMatrixRMaj[] matrices) {
    return Arrays.stream(matrices).mapToDouble(x -> Matrices.dot(x, x)).sum();
  }

  @Test
  void findsTheShiftsThatMeetTheBoundsColdAndWarm() {
    // Runs, their length, rows and columns.
    for (int[] shape : new int[][] {{1, 1, 1, 1}, {5, 3, 4, 2}, {11, 1, 2, 3}, {1, 2, 19, 7}}) {
      int runs = shape[0];
      int length = shape[1];
      int count = runs * length;
      BoundedSolver solver = kernels.boundedSolver();
      ZMatrixRMaj[] a = each(count, k -> gram(random(shape[2], shape[2])));
      ZMatrixRMaj[] b = random(count, shape[2], shape[3]);
      for (int search = 0; search < 3; search++) {
        double[] loadings = search == 2 ? scalars(count, 0, 1) : new double[count];
        double[] shifts = scalars(runs, 0.05, 3);
        double[] bounds = new double[runs];
        Arrays.setAll(
            bounds, r -> squaredNorm(shifted(a, loadings, b, r * length, length, shifts[r])));
        Batch x = soil(count, shape[2], shape[3], kernels.batch());
        solver.solve(
            uploadLower(a),
            search == 2 ? loadings : null,
            upload(b),
            length,
            bounds,
            kernels.batch(),
            x);
        ZMatrixRMaj[] solutions = download(x);
        double[] found = new double[runs];
        solver.shifts(found);
        for (int r = 0; r < runs; r++) {
          ZMatrixRMaj[] run = Arrays.copyOfRange(solutions, r * length, (r + 1) * length);
          assertClose(run, shifted(a, loadings, b, r * length, length, shifts[r]), 1e-5);
          assertThat(squaredNorm(run) / bounds[r]).isCloseTo(1, within(2e-7));
          assertThat(found[r] / shifts[r]).isCloseTo(1, within(1e-4));
        }
      }
    }
  }

  @Test
  void givesTheLeastNormSolutionUnderASlackBoundAndZeroForZero() {
    ZMatrixRMaj range = random(6, 2);
    ZMatrixRMaj leastNorm = times(range, random(2, 3));
    ZMatrixRMaj[] a = {gram(range), new ZMatrixRMaj(6, 6)};
    ZMatrixRMaj[] b = {times(a[0], leastNorm), new ZMatrixRMaj(6, 3)};
    Batch x = kernels.batch();
    double[] bounds = {1e3, 1};
    kernels.boundedSolver().solve(upload(a), null, upload(b), 1, bounds, kernels.batch(), x);
    assertClose(download(x), new ZMatrixRMaj[] {leastNorm, b[1]}, 1e-6);
  }

  @Test
  void searchesEachRunAsIfItWereAloneWhereverItsPastIsKept() {
    int runs = 7;
    int length = 3;
    int watched = 4;
    int first = watched * length;
    BoundedSolver together = kernels.boundedSolver();
    BoundedSolver alone = kernels.boundedSolver();
    Batch x = kernels.batch();
    for (int search = 0; search < 5; search++) {
      if (search == 2) {
        alone = kernels.boundedSolver();
        alone.copy(together, new int[] {watched}, new int[] {0}, 1);
      } else if (search == 3) {
        together.forget(watched);
        alone = kernels.boundedSolver();
      }
      ZMatrixRMaj[] a = each(runs * length, k -> gram(random(5, 4)));
      ZMatrixRMaj[] b = random(runs * length, 5, 2);
      double[] bounds = scalars(runs, 0.1, 30);
      together.solve(upload(a), null, upload(b), length, bounds, kernels.batch(), x);
      ZMatrixRMaj[] among = Arrays.copyOfRange(download(x), first, first + length);
      alone.solve(
          upload(Arrays.copyOfRange(a, first, first + length)),
          null,
          upload(Arrays.copyOfRange(b, first, first + length)),
          length,
          new double[] {bounds[watched]},
          kernels.batch(),
          x);
      assertClose(download(x), among, 0);
    }
  }

  @Test
  void refusesFusedOperationsThatDoNotFit() {
    FusedOperations fused = kernels.fusedOperations();
    BoundedSolver solver = kernels.boundedSolver();
    Batch tall = upload(random(4, 3, 2));
    Batch square = upload(definite(4, 3));
    Batch p = kernels.batch();
    Batch q = kernels.batch();
    Batch r = kernels.batch();
    double[] bounds = {1, 1};
    for (Runnable call :
        new Runnable[] {
          () -> fused.wienerFilter(tall, square, p, q, r, p),
          () -> fused.wienerFilter(square, tall, p, q, r, kernels.batch()),
          () -> fused.filterError(square, tall, square, p),
          () -> fused.invert(tall, p, q),
          () -> fused.invert(square, p, square),
          () -> fused.logDeterminantAndDot(square, tall, tall, new double[4], bounds),
          () -> fused.weigh(tall, square, p, q),
          () -> solver.solve(square, null, tall, 3, bounds, p, q),
          () -> solver.solve(square, null, tall, 1, bounds, p, q),
          () -> solver.solve(square, null, tall, 2, bounds, p, tall)
        }) {
      assertThatIllegalArgumentException().isThrownBy(call::run);
    }
  }
}
