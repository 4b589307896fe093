package io.github.beamslot.engine.internal.equations;

import java.util.Arrays;

/**
 * The eigenvalues and eigenvectors of a small positive semidefinite matrix, greatest first, by
 * Jacobi rotations. Such matrices have a row per receive antenna or stream.
 */
public final class Eigensystem {
  /** An eigenvalue this much smaller than the greatest is rounding error. */
  private static final double RANK_TOLERANCE = 1e-13;

  private static final int MOST_SWEEPS = 40;

  private final double squaredTolerance;
  private int order;
  private double[] matrix = {};
  private double[] vectors = {};
  private int[] ranking = {};

  /** Decomposes as exactly as rounding allows. */
  public Eigensystem() {
    this(1e-32);
  }

  /** Leaves off-diagonal entries whose square is below this, relative to their diagonal's. */
  Eigensystem(double squaredTolerance) {
    this.squaredTolerance = squaredTolerance;
  }

  /** Makes room for a matrix, whose entries are then {@link #set}. */
  public void resize(int rows) {
    order = rows;
    if (ranking.length < order) {
      matrix = new double[2 * order * order];
      vectors = new double[matrix.length];
      ranking = new int[order];
    }
  }

  /** Sets an entry, and its mirror image to the conjugate. */
  public void set(int row, int column, double re, double im) {
    matrix[at(column, row)] = re;
    matrix[at(column, row) + 1] = -im;
    matrix[at(row, column)] = re;
    matrix[at(row, column) + 1] = im;
  }

  /** Decomposes a matrix that is stored by columns. Only its lower triangle is read. */
  public void decompose(int rows, double[] entries, int offset) {
    resize(rows);
    for (int column = 0; column < order; column++) {
      for (int row = column; row < order; row++) {
        int entry = offset + at(row, column);
        set(row, column, entries[entry], row == column ? 0 : entries[entry + 1]);
      }
    }
    decompose();
  }

  /** Decomposes the matrix that was set. */
  public void decompose() {
    Arrays.fill(vectors, 0);
    for (int i = 0; i < order; i++) {
      vectors[at(i, i)] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int q = 1; q < order; q++) {
        for (int p = 0; p < q; p++) {
          rotated |= rotate(p, q);
        }
      }
    }
    for (int i = 0; i < order; i++) {
      int rank = i;
      for (; rank > 0 && matrix[at(i, i)] > diagonal(rank - 1); rank--) {
        ranking[rank] = ranking[rank - 1];
      }
      ranking[rank] = i;
    }
  }

  /** Returns an eigenvalue, or 0 beyond the matrix's rank. */
  public double value(int rank) {
    return diagonal(rank) > RANK_TOLERANCE * diagonal(0) ? diagonal(rank) : 0;
  }

  /** Writes an eigenvector, times a scale. */
  public void vector(int rank, double scale, double[] out, int offset) {
    for (int i = 0; i < 2 * order; i++) {
      out[offset + i] = scale * vectors[at(0, ranking[rank]) + i];
    }
  }

  private double diagonal(int rank) {
    return matrix[at(ranking[rank], ranking[rank])];
  }

  private int at(int row, int column) {
    return 2 * (column * order + row);
  }

  /** Zeroes entry (p, q), unless it is negligible already. */
  private boolean rotate(int p, int q) {
    double first = matrix[at(p, p)];
    double second = matrix[at(q, q)];
    double re = matrix[at(p, q)];
    double im = matrix[at(p, q) + 1];
    double squared = re * re + im * im;
    if (squared <= squaredTolerance * (first + second) * (first + second)) {
      return false;
    }
    double half = (second - first) / 2;
    // The tangent of the rotation, over the entry's modulus.
    double ratio = 1 / (half + Math.copySign(Math.sqrt(half * half + squared), half));
    double cosine = 1 / Math.sqrt(1 + ratio * squared * ratio);
    mixColumns(vectors, p, q, cosine, cosine * ratio * re, cosine * ratio * im);
    mixColumns(matrix, p, q, cosine, cosine * ratio * re, cosine * ratio * im);
    for (int i = 0; i < order; i++) {
      if (i != p && i != q) {
        set(i, p, matrix[at(i, p)], matrix[at(i, p) + 1]);
        set(i, q, matrix[at(i, q)], matrix[at(i, q) + 1]);
      }
    }
    set(p, p, first - ratio * squared, 0);
    set(q, q, second + ratio * squared, 0);
    set(p, q, 0, 0);
    return true;
  }

  /** Replaces columns x and y by c x - conj(s) y and s x + c y. */
  private void mixColumns(double[] entries, int p, int q, double c, double sRe, double sIm) {
    for (int x = at(0, p), y = at(0, q), end = x + 2 * order; x < end; x += 2, y += 2) {
      double xRe = entries[x];
      double xIm = entries[x + 1];
      double yRe = entries[y];
      double yIm = entries[y + 1];
      entries[x] = c * xRe - (sRe * yRe + sIm * yIm);
      entries[x + 1] = c * xIm - (sRe * yIm - sIm * yRe);
      entries[y] = c * yRe + (sRe * xRe - sIm * xIm);
      entries[y + 1] = c * yIm + (sRe * xIm + sIm * xRe);
    }
  }
}
