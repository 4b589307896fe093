package io.github.beamslot.engine.internal.slot;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/**
 * An orthonormal basis for the span of a station's channels on each sub-channel. Every precoder
 * (20) lies in that span. With more transmit antennas than there are receive antennas in the
 * network, solvers work in this basis, and the cost of an iteration does not depend on the transmit
 * antennas.
 */
final class RowSpace {
  /**
   * Per row, the loading that lets dependent rows be factored. They come out with norms below 1.
   */
  private static final double LOADING_PER_ROW = 2e-15;

  private final Kernels kernels;
  private final Batch basis;
  private final Batch gram;
  private final Batch factor;

  RowSpace(Kernels kernels) {
    this.kernels = kernels;
    basis = kernels.batch();
    gram = kernels.batch();
    factor = kernels.batch();
  }

  /**
   * Finds the basis, by Cholesky orthogonalisation done twice: the second pass mends what the first
   * loses on nearly parallel channels.
   *
   * @param adjoints H^H of all users, side by side
   * @param reduced set to the same in the basis
   */
  void span(Batch adjoints, Batch reduced) {
    double loading = LOADING_PER_ROW * (adjoints.columns() + 8);
    kernels.multiply(adjoints, ADJOINT, adjoints, PLAIN, gram);
    kernels.cholesky(gram, loading, null, factor);
    kernels.identity(gram.count(), gram.rows(), gram);
    kernels.solve(factor, PLAIN, gram, gram);
    kernels.multiply(gram, PLAIN, adjoints, ADJOINT, basis);
    kernels.multiply(basis, PLAIN, basis, ADJOINT, gram);
    kernels.cholesky(gram, loading, null, factor);
    kernels.solve(factor, PLAIN, basis, basis);
    reduce(adjoints, reduced);
  }

  /** Gives the coordinates of columns that have a row per antenna. */
  void reduce(Batch columns, Batch coordinates) {
    kernels.multiply(basis, PLAIN, columns, PLAIN, coordinates);
  }

  /** Gives the columns, with a row per antenna, that have the given coordinates. */
  void expand(Batch coordinates, Batch columns) {
    kernels.multiply(basis, ADJOINT, coordinates, PLAIN, columns);
  }
}
