package io.github.beamslot.kernels.spi;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/**
 * Chains of operations on small matrices, where a call costs more than its arithmetic. This class
 * composes them of {@link Kernels}' operations, whose rules they share; a back end extends it to do
 * each in one pass. An instance owns its scratch batches.
 */
public class FusedOperations {
  private final Kernels kernels;
  private final Batch innerFactor;
  private final Batch tall;
  private final Batch square;

  /** Makes empty scratch batches. */
  public FusedOperations(Kernels kernels) {
    this.kernels = kernels;
    innerFactor = kernels.batch();
    tall = kernels.batch();
    square = kernels.batch();
  }

  /**
   * Finds the linear estimate of x from g x + n that has the least squared error, where x has the
   * covariance I and n the covariance j. Only positive terms are added.
   *
   * @param j positive definite; only its lower triangle is read
   * @param filter set to j^-1 g error
   * @param error set to the inverse of inverseError
   * @param inverseError set to I + g^H j^-1 g
   * @param factor set to the Cholesky factor of inverseError
   */
  public void wienerFilter(
      Batch g, Batch j, Batch filter, Batch error, Batch inverseError, Batch factor) {
    Shapes.wienerFilter(g, j, filter, error, inverseError, factor);
    kernels.cholesky(j, 0, null, innerFactor);
    kernels.solve(innerFactor, PLAIN, g, tall);
    kernels.identity(g.count(), g.columns(), inverseError);
    kernels.multiplyAdd(1, tall, ADJOINT, tall, PLAIN, inverseError);
    invert(inverseError, factor, error);
    kernels.solve(innerFactor, ADJOINT, tall, tall);
    kernels.multiply(tall, PLAIN, error, PLAIN, filter);
  }

  /** Sets error = (I - f^H g)(I - f^H g)^H + f^H j f for any filter f; j is Hermitian and whole. */
  public void filterError(Batch filter, Batch g, Batch j, Batch error) {
    Shapes.filterError(filter, g, j, error);
    kernels.identity(g.count(), g.columns(), square);
    kernels.multiplyAdd(-1, filter, ADJOINT, g, PLAIN, square);
    kernels.multiply(square, PLAIN, square, ADJOINT, error);
    kernels.multiply(j, PLAIN, filter, PLAIN, tall);
    kernels.multiplyAdd(1, filter, ADJOINT, tall, PLAIN, error);
  }

  /** Sets factor to {@link Kernels#cholesky} of a, and inverse = (factor factor^H)^-1. */
  public void invert(Batch a, Batch factor, Batch inverse) {
    Shapes.invert(a, factor, inverse);
    kernels.cholesky(a, 0, null, factor);
    kernels.identity(a.count(), a.rows(), square);
    kernels.solve(factor, PLAIN, square, square);
    kernels.multiply(square, ADJOINT, square, PLAIN, inverse);
  }

  /** Does {@link Kernels#logDeterminant} and {@link Kernels#dot}, so that a device waits once. */
  public void logDeterminantAndDot(
      Batch factor, Batch a, Batch b, double[] logDeterminants, double[] dots) {
    Shapes.square(factor, logDeterminants);
    kernels.dot(a, b, dots);
    kernels.logDeterminant(factor, logDeterminants);
  }

  /** Sets root = a L and weighted = a L L^H, L being {@link Kernels#cholesky} of the weights. */
  public void weigh(Batch a, Batch weights, Batch root, Batch weighted) {
    Shapes.weigh(a, weights, root, weighted);
    kernels.cholesky(weights, 0, null, square);
    kernels.multiply(a, PLAIN, square, PLAIN, root);
    kernels.multiply(root, PLAIN, square, ADJOINT, weighted);
  }
}
