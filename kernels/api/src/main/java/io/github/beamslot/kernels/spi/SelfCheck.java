package io.github.beamslot.kernels.spi;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;

/**
 * A quick numerical check of a back end, by identities of the discrete Fourier transform. It calls
 * every operation, on matrices large enough to reach a library's blocked routines.
 */
public final class SelfCheck {
  /** The largest {@link #error} of a sound back end. */
  public static final double TOLERANCE = 1e-10;

  private static final int LAYERS = 3;
  private static final int MEMBERS = 19;
  private static final int WIDTH = 2;
  private static final int ORDER = MEMBERS * WIDTH;

  private final Kernels kernels;
  private final Partition partition = new Partition(1, LAYERS, new int[MEMBERS]);
  private final Batch unitary;
  private final Batch actual;
  private double worst;

  private SelfCheck(Kernels kernels) {
    this.kernels = kernels;
    unitary = kernels.batch();
    actual = kernels.batch();
    kernels.upload(LAYERS, ORDER, ORDER, SelfCheck::fourierColumn, unitary);
  }

  /**
   * Returns the largest error in results of size about 1, or infinity if one is not a number. The
   * batches that it makes last until the kernels are closed.
   */
  public static double error(Kernels kernels) {
    SelfCheck check = new SelfCheck(kernels);
    check.products();
    check.factors();
    check.blocks();
    check.chains();
    check.boundedSolve();
    return Double.isNaN(check.worst) ? Double.POSITIVE_INFINITY : check.worst;
  }

  private void products() {
    kernels.multiply(unitary, ADJOINT, unitary, PLAIN, actual);
    expectIdentityTimes(1, actual);
    double[] values = new double[MEMBERS * MEMBERS];
    kernels.dot(unitary, unitary, values);
    expect(ORDER, values, LAYERS);
    kernels.blockDots(unitary, unitary, MEMBERS, values);
    expect(WIDTH, values, LAYERS * MEMBERS);
    kernels.correlateGrams(unitary, unitary, MEMBERS, values);
    for (int i = 0; i < values.length; i++) {
      note(values[i] - (i / MEMBERS == i % MEMBERS ? LAYERS * WIDTH : 0));
    }
  }

  /** A = I + 3 P, with P a projector of rank r, has the determinant 4^r. */
  private void factors() {
    int rank = MEMBERS;
    Batch basis = kernels.batch();
    Batch matrix = kernels.batch();
    Batch factor = kernels.batch();
    kernels.upload(LAYERS, ORDER, rank, SelfCheck::fourierColumn, basis);
    kernels.identity(LAYERS, ORDER, matrix);
    kernels.multiplyAdd(3, basis, PLAIN, basis, ADJOINT, matrix);
    double[] values = new double[LAYERS];
    kernels.trace(matrix, values);
    expect(ORDER + 3 * rank, values, LAYERS);
    kernels.cholesky(matrix, 0, null, factor);
    kernels.logDeterminant(factor, values);
    expect(rank * Math.log(4), values, LAYERS);

    kernels.multiply(matrix, PLAIN, unitary, PLAIN, actual);
    kernels.solve(factor, PLAIN, actual, actual);
    kernels.solve(factor, ADJOINT, actual, actual);
    expectUnitaryTimes(1, actual);
  }

  /** The tiles of U^H (2 U) are 2 I on the diagonal, and zero elsewhere. */
  private void blocks() {
    Batch own = kernels.batch();
    Batch others = kernels.batch();
    kernels.combine(filled(1, LAYERS), unitary, filled(1, LAYERS), unitary, actual);
    kernels.splitProduct(partition, unitary, actual, own, others);
    kernels.scale(filled(-1, LAYERS), actual, actual);
    expectUnitaryTimes(-2, actual);
    kernels.multiplyBlocks(partition, unitary, own, actual);
    expectUnitaryTimes(2, actual);
    kernels.multiplyOwnBlocks(partition, unitary, others, actual);
    expectUnitaryTimes(1, actual);
    kernels.identity(LAYERS, ORDER, actual);
    kernels.subtractOwnTiles(partition, own, actual);
    expectIdentityTimes(-1, actual);
    kernels.gramOfBlocks(partition, unitary, own, kernels.batch(), others);
    kernels.cholesky(others, 0, null, actual);
    expectIdentityTimes(2, actual);
  }

  /** Against noise I, the Wiener filter of U is U / 2, and its error is I / 2. */
  private void chains() {
    FusedOperations fused = kernels.fusedOperations();
    Batch noise = kernels.batch();
    Batch filter = kernels.batch();
    Batch error = kernels.batch();
    Batch inverse = kernels.batch();
    Batch factor = kernels.batch();
    kernels.identity(LAYERS, ORDER, noise);
    fused.wienerFilter(unitary, noise, filter, error, inverse, factor);
    double[] logDeterminants = new double[LAYERS];
    double[] dots = new double[LAYERS];
    fused.logDeterminantAndDot(factor, error, inverse, logDeterminants, dots);
    expect(ORDER * Math.log(2), logDeterminants, LAYERS);
    expect(ORDER, dots, LAYERS);
    fused.filterError(filter, unitary, noise, error);
    fused.invert(error, factor, inverse);
    fused.weigh(filter, inverse, factor, actual);
    expectUnitaryTimes(1, actual);
  }

  /** The shift that brings (I + shift I)^-1 U within a sixteenth of |U|^2 is 3. */
  private void boundedSolve() {
    Batch identity = kernels.batch();
    Batch solution = kernels.batch();
    kernels.identity(LAYERS, ORDER, identity);
    double[] bound = {LAYERS * ORDER / 16.0};
    kernels.boundedSolver().solve(identity, null, unitary, LAYERS, bound, actual, solution);
    int[] layers = {2, 0, 1};
    kernels.copy(solution, layers, layers, LAYERS, LAYERS, actual);
    expectUnitaryTimes(0.25, actual);
  }

  private void expectIdentityTimes(double scale, Batch batch) {
    kernels.addDiagonal(filled(-scale, LAYERS), batch);
    expectZero(batch);
  }

  private void expectUnitaryTimes(double scale, Batch batch) {
    kernels.combine(filled(1, LAYERS), batch, filled(-scale, LAYERS), unitary, batch);
    expectZero(batch);
  }

  private void expectZero(Batch batch) {
    kernels.download(
        batch,
        (matrix, column, buffer, offset) -> {
          for (int i = 0; i < 2 * ORDER; i++) {
            note(buffer[offset + i]);
          }
        });
  }

  private void expect(double value, double[] values, int length) {
    for (int i = 0; i < length; i++) {
      note(values[i] / value - 1);
    }
  }

  private synchronized void note(double error) {
    worst = Math.max(worst, Math.abs(error));
  }

  /** Each matrix starts at another frequency, so that no two are alike. */
  private static void fourierColumn(int matrix, int column, double[] buffer, int offset) {
    for (int row = 0; row < ORDER; row++) {
      double phase = 2 * Math.PI * (row * (column + matrix) % ORDER) / ORDER;
      buffer[offset + 2 * row] = Math.cos(phase) / Math.sqrt(ORDER);
      buffer[offset + 2 * row + 1] = Math.sin(phase) / Math.sqrt(ORDER);
    }
  }

  private static double[] filled(double value, int length) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
