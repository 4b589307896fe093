package io.github.beamslot.engine.internal.slot;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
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
  private final Batch firstFactor;
  private final Batch secondFactor;

  /** Keeps the basis in the given batch. */
  RowSpace(Kernels kernels, Batch basis) {
    this.kernels = kernels;
    this.basis = basis;
    gram = kernels.batch();
    firstFactor = kernels.batch();
    secondFactor = kernels.batch();
  }

  /**
   * Finds the basis V^H, by Cholesky orthogonalisation done twice: the second pass mends what the
   * first loses on nearly parallel channels. It works in place, so H is not held twice.
   *
   * @param channels H of all users, one above the other, with so many rows and columns
   * @param reduced set to H^H in the basis
   */
  void span(int count, int rows, int antennas, Columns channels, Batch reduced) {
    kernels.upload(count, rows, antennas, channels, basis);
    orthogonalise(firstFactor);
    orthogonalise(secondFactor);
    // Now H = L1 L2 V^H, so V^H H^H = (V^H V) L2^H L1^H, even where V^H V falls short of I.
    kernels.multiply(basis, PLAIN, basis, ADJOINT, reduced);
    kernels.multiply(reduced, PLAIN, secondFactor, ADJOINT, gram);
    kernels.multiply(gram, PLAIN, firstFactor, ADJOINT, reduced);
  }

  private void orthogonalise(Batch factor) {
    kernels.multiply(basis, PLAIN, basis, ADJOINT, gram);
    kernels.cholesky(gram, LOADING_PER_ROW * (basis.rows() + 8), null, factor);
    kernels.solve(factor, PLAIN, basis, basis);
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
