package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;
import static io.github.beamslot.kernels.Matrices.ROUNDING;
import static io.github.beamslot.kernels.Matrices.adjoint;
import static io.github.beamslot.kernels.Matrices.assertClose;
import static io.github.beamslot.kernels.Matrices.block;
import static io.github.beamslot.kernels.Matrices.dot;
import static io.github.beamslot.kernels.Matrices.each;
import static io.github.beamslot.kernels.Matrices.form;
import static io.github.beamslot.kernels.Matrices.identity;
import static io.github.beamslot.kernels.Matrices.norm;
import static io.github.beamslot.kernels.Matrices.plus;
import static io.github.beamslot.kernels.Matrices.times;
import static io.github.beamslot.kernels.Matrices.withUpperTriangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Transfers, products, sums and inner products. Each test reuses its batches across shapes. */
abstract class ArithmeticContract extends ContractFixture {
  private record Size(int count, int rows, int inner, int columns) {}

  private record Forms(Form a, Form b) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(1, 1, 1, 1),
          new Size(13, 13, 5, 7),
          new Size(3, 2, 2, 2),
          new Size(207, 3, 4, 1),
          new Size(1, 67, 70, 65),
          new Size(8, 1, 13, 3),
          new Size(2, 9, 1, 6),
          new Size(3, 66, 3, 5),
          new Size(4, 4, 131, 2),
          new Size(16, 8, 8, 8));

  private static final List<Forms> FORMS =
      List.of(new Forms(PLAIN, PLAIN), new Forms(ADJOINT, PLAIN), new Forms(PLAIN, ADJOINT));

  @Test
  void aBatchStartsEmpty() {
    assertThat(kernels.batch().count()).isZero();
  }

  @Test
  void downloadReturnsExactlyWhatWasUploaded() {
    Batch batch = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.columns);
      assertClose(download(upload(a, batch)), a, 0);
    }
  }

  @Test
  void transfersVisitEveryColumnOnce() {
    AtomicIntegerArray visits = new AtomicIntegerArray(13 * 5);
    Columns counter = (k, column, buffer, offset) -> visits.incrementAndGet(k * 5 + column);
    Batch batch = kernels.batch();
    kernels.upload(13, 3, 5, counter, batch);
    kernels.download(batch, counter);
    int[] twice = new int[visits.length()];
    Arrays.fill(twice, 2);
    assertThat(visits).containsExactly(twice);
  }

  @Test
  void identityOverwritesEverything() {
    Batch out = kernels.batch();
    for (Size size : SIZES) {
      kernels.identity(size.count, size.rows, soil(size.count, size.rows, size.inner, out));
      assertClose(download(out), each(size.count, k -> identity(size.rows)), 0);
    }
  }

  @Test
  void multipliesInEveryForm() {
    Batch left = kernels.batch();
    Batch right = kernels.batch();
    Batch out = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.inner);
      ZMatrixRMaj[] b = random(size.count, size.inner, size.columns);
      ZMatrixRMaj[] product = each(size.count, k -> times(a[k], b[k]));
      ZMatrixRMaj[] start = random(size.count, size.rows, size.columns);
      for (Forms forms : FORMS) {
        ZMatrixRMaj[] storedA = each(size.count, k -> form(a[k], forms.a));
        ZMatrixRMaj[] storedB = each(size.count, k -> form(b[k], forms.b));
        upload(storedA, left);
        upload(storedB, right);
        soil(size.count, size.rows + 1, size.columns, out);
        kernels.multiply(left, forms.a, right, forms.b, out);
        assertClose(download(out), product, ROUNDING);

        kernels.multiplyAdd(-0.75, left, forms.a, right, forms.b, upload(start, out));
        assertClose(
            download(out),
            each(size.count, k -> plus(start[k], times(-0.75, product[k]))),
            ROUNDING);
        assertClose(download(left), storedA, 0);
        assertClose(download(right), storedB, 0);
      }
    }
  }

  @Test
  void oneBatchMayBeBothFactors() {
    Batch both = kernels.batch();
    Batch out = kernels.batch();
    for (Size size : SIZES) {
      for (Forms forms : FORMS) {
        ZMatrixRMaj[] a =
            random(size.count, size.rows, forms.a == forms.b ? size.rows : size.inner);
        ZMatrixRMaj[] product =
            each(size.count, k -> times(form(a[k], forms.a), form(a[k], forms.b)));
        int order = product[0].numRows;
        upload(a, both);
        kernels.multiply(both, forms.a, both, forms.b, soil(size.count, order, order, out));
        assertClose(download(out), product, ROUNDING);

        // The sum is not Hermitian, although the product may be.
        ZMatrixRMaj[] start = random(size.count, order, order);
        kernels.multiplyAdd(2, both, forms.a, both, forms.b, upload(start, out));
        assertClose(
            download(out), each(size.count, k -> plus(start[k], times(2, product[k]))), ROUNDING);
      }
    }
  }

  @Test
  void aMatrixIsUntouchedByItsNeighboursScales() {
    double[] scales = {1, 0, 1e-120, 1e120, 1e-7};
    ZMatrixRMaj[] a = each(13, k -> times(scales[k % scales.length], random(5, 3)));
    ZMatrixRMaj[] b = each(13, k -> times(scales[k % scales.length], random(5, 4)));
    Batch out = kernels.batch();
    kernels.multiply(upload(a), ADJOINT, upload(b), PLAIN, out);
    assertClose(download(out), each(13, k -> times(adjoint(a[k]), b[k])), ROUNDING);
  }

  @Test
  void scalesIntoAnotherBatchOrInPlace() {
    Batch in = kernels.batch();
    Batch other = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.columns);
      double[] scales = scalars(size.count, -2, 2);
      scales[size.count / 2] = size.count > 1 ? 0 : scales[0];
      for (Batch out : List.of(soil(size.count, size.rows + 1, size.columns, other), in)) {
        kernels.scale(scales, upload(a, in), out);
        assertClose(download(out), each(size.count, k -> times(scales[k], a[k])), ROUNDING);
      }
    }
  }

  @Test
  void combinesIntoAnotherBatchOrEitherInput() {
    Batch left = kernels.batch();
    Batch right = kernels.batch();
    Batch other = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.columns);
      ZMatrixRMaj[] b = random(size.count, size.rows, size.columns);
      double[] x = scalars(size.count, 1, 2);
      double[] y = scalars(size.count, -0.5, 0.5);
      for (Batch out : List.of(soil(size.count, size.rows + 1, size.columns, other), left, right)) {
        kernels.combine(x, upload(a, left), y, upload(b, right), out);
        assertClose(
            download(out),
            each(size.count, k -> plus(times(x[k], a[k]), times(y[k], b[k]))),
            ROUNDING);
      }
      kernels.combine(x, upload(a, left), y, left, left);
      assertClose(download(left), each(size.count, k -> times(x[k] + y[k], a[k])), ROUNDING);
    }
  }

  @Test
  void addsToTheDiagonal() {
    Batch batch = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.rows);
      double[] shifts = scalars(size.count, -3, 3);
      kernels.addDiagonal(shifts, upload(a, batch));
      assertClose(
          download(batch),
          each(size.count, k -> plus(a[k], times(shifts[k], identity(size.rows)))),
          ROUNDING);
    }
  }

  @Test
  void aTraceReadsOnlyTheDiagonal() {
    Batch batch = kernels.batch();
    for (Size size : SIZES) {
      ZMatrixRMaj[] a = random(size.count, size.rows, size.rows);
      double[] traces = notNumbers(size.count + 1);
      upload(
          each(
              size.count,
              k -> withUpperTriangle(adjoint(withUpperTriangle(a[k], Double.NaN)), Double.NaN)),
          batch);
      kernels.trace(batch, traces);
      for (int k = 0; k < size.count; k++) {
        assertDot(traces[k], identity(size.rows), a[k]);
      }
      assertThat(traces[size.count]).as("a spare entry").isNaN();
    }
  }

  @Test
  void takesInnerProductsOfMatricesAndOfBlocks() {
    Batch left = kernels.batch();
    Batch right = kernels.batch();
    for (Size size : SIZES) {
      int width = 1 + size.inner % 3;
      int blocks = size.columns;
      ZMatrixRMaj[] a = random(size.count, size.rows, blocks * width);
      ZMatrixRMaj[] b = random(size.count, size.rows, blocks * width);
      double[] dots = notNumbers(size.count + 1);
      double[] squares = notNumbers(size.count);
      double[] blockDots = notNumbers(size.count * blocks + 1);
      kernels.dot(upload(a, left), upload(b, right), dots);
      kernels.dot(left, left, squares);
      kernels.blockDots(left, right, blocks, blockDots);
      for (int k = 0; k < size.count; k++) {
        assertDot(dots[k], a[k], b[k]);
        assertDot(squares[k], a[k], a[k]);
        for (int j = 0; j < blocks; j++) {
          assertDot(blockDots[k * blocks + j], block(a[k], j, width), block(b[k], j, width));
        }
      }
      assertThat(dots[size.count]).as("a spare entry").isNaN();
      assertThat(blockDots[size.count * blocks]).as("a spare entry").isNaN();
    }
  }

  @Test
  void correlatesGramMatricesTileByTile() {
    Batch left = kernels.batch();
    Batch right = kernels.batch();
    for (Size size : SIZES) {
      int width = 1 + size.count % 4;
      int blocks = Math.min(size.columns, 35);
      ZMatrixRMaj[] a = random(size.count, size.rows, blocks * width);
      ZMatrixRMaj[] b = random(size.count, size.inner, blocks * width);
      double[] out = notNumbers(blocks * blocks + 1);
      kernels.correlateGrams(upload(a, left), upload(b, right), blocks, out);
      assertCorrelations(out, a, b, blocks);
      kernels.correlateGrams(left, left, blocks, out);
      assertCorrelations(out, a, a, blocks);
      assertThat(out[blocks * blocks]).as("a spare entry").isNaN();
    }
  }

  @Test
  void correlatesEachProblemAsIfItWereAlone() {
    int blocks = 5;
    for (int[] layout : new int[][] {{1, 11, 1}, {3, 4, 3}, {2, 3, 8}}) {
      int problems = layout[1];
      int run = layout[2];
      ZMatrixRMaj[] a = random(layout[0] * problems * run, 3, 2 * blocks);
      ZMatrixRMaj[] b = random(a.length, 4, 2 * blocks);
      double[] out = notNumbers(problems * blocks * blocks);
      kernels.correlateGrams(
          upload(a), upload(b), blocks, problems, run, kernels.batch(), kernels.batch(), out);
      for (int p = 0; p < problems; p++) {
        int first = p * run;
        int count = a.length / problems;
        ZMatrixRMaj[] ownA = each(count, i -> a[i / run * problems * run + first + i % run]);
        ZMatrixRMaj[] ownB = each(count, i -> b[i / run * problems * run + first + i % run]);
        double[] part = Arrays.copyOfRange(out, p * blocks * blocks, (p + 1) * blocks * blocks);
        assertCorrelations(part, ownA, ownB, blocks);
        double[] alone = notNumbers(part.length);
        kernels.correlateGrams(
            upload(ownA), upload(ownB), blocks, 1, run, kernels.batch(), kernels.batch(), alone);
        assertThat(part).containsExactly(alone);
      }
    }
  }

  @Test
  void copiesChosenMatricesAndKeepsTheOthers() {
    for (int rows : new int[] {1, 3, 17}) {
      ZMatrixRMaj[] a = random(21, rows, 2);
      ZMatrixRMaj[] expected = random(19, rows, 2);
      Batch out = upload(expected);
      int[] from = {8, 9, 10, 11, 12, 13, 14, 15, 20, 20, 6, 7, 8, 0};
      int[] to = {0, 1, 2, 3, 4, 5, 6, 7, 18, 9, 14, 15, 16, 10};
      kernels.copy(upload(a), from, to, 13, 19, out);
      for (int i = 0; i < 13; i++) {
        expected[to[i]] = a[from[i]];
      }
      ZMatrixRMaj[] actual = download(out);
      for (int k = 0; k < expected.length; k++) {
        assertThat(actual[k].data).containsExactly(expected[k].data);
      }
      Batch lone = kernels.batch();
      kernels.copy(out, new int[] {18}, new int[] {0}, 1, 1, lone);
      kernels.copy(lone, new int[] {0}, new int[] {2}, 1, 19, out);
      assertThat(download(lone)[0].data).containsExactly(a[20].data);
      assertThat(download(out)[2].data).containsExactly(a[20].data);
    }
  }

  private static void assertCorrelations(
      double[] actual, ZMatrixRMaj[] a, ZMatrixRMaj[] b, int blocks) {
    int width = a[0].numCols / blocks;
    for (int u = 0; u < blocks; u++) {
      for (int v = 0; v < blocks; v++) {
        double sum = 0;
        double bound = 0;
        for (int k = 0; k < a.length; k++) {
          ZMatrixRMaj tileA = times(adjoint(block(a[k], u, width)), block(a[k], v, width));
          ZMatrixRMaj tileB = times(adjoint(block(b[k], u, width)), block(b[k], v, width));
          sum += dot(tileA, tileB);
          bound += norm(tileA) * norm(tileB);
        }
        assertThat(actual[u * blocks + v])
            .as("tile (%d, %d) of %d blocks over %d matrices", u, v, blocks, a.length)
            .isCloseTo(sum, within(ROUNDING * bound));
      }
    }
  }

  private static void assertDot(double actual, ZMatrixRMaj a, ZMatrixRMaj b) {
    assertThat(actual)
        .as("inner product of %d x %d", a.numRows, a.numCols)
        .isCloseTo(dot(a, b), within(ROUNDING * norm(a) * norm(b)));
  }
}
