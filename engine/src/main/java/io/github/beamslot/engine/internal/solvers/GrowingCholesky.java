package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.equations.Scalars;

/**
 * The Cholesky factor of a changing principal submatrix of a real positive definite matrix. Adding
 * or removing an index costs the square of the order, where factoring anew would cost its cube.
 */
final class GrowingCholesky {
  /** The least pivot, relative to its diagonal entry, in case rounding has spoilt definiteness. */
  private static final double LEAST_PIVOT = 1e-12;

  private double[] matrix = {};
  private int size;
  private int count;
  private int[] indices = {};
  private double[] factor = {};

  /** Starts with no index of a matrix stored by rows. */
  void clear(double[] entries, int order) {
    matrix = entries;
    size = order;
    count = 0;
    indices = indices.length >= order ? indices : new int[order];
    factor = Scalars.withRoom(factor, order * order);
  }

  int count() {
    return count;
  }

  int index(int position) {
    return indices[position];
  }

  void add(int index) {
    int row = count * size;
    for (int k = 0; k < count; k++) {
      factor[row + k] =
          (matrix[index * size + indices[k]] - dot(k * size, factor, row, k))
              / factor[k * size + k];
    }
    double diagonal = matrix[index * size + index];
    factor[row + count] =
        Math.sqrt(Math.max(diagonal - dot(row, factor, row, count), LEAST_PIVOT * diagonal));
    indices[count++] = index;
  }

  void remove(int position) {
    count--;
    for (int k = position; k < count; k++) {
      indices[k] = indices[k + 1];
      System.arraycopy(factor, (k + 1) * size, factor, k * size, k + 2);
    }
    // The later rows now reach one past the diagonal; rotations of column pairs take that back.
    for (int k = position; k < count; k++) {
      double x = factor[k * size + k];
      double y = factor[k * size + k + 1];
      double radius = Math.sqrt(x * x + y * y);
      double cosine = x / radius;
      double sine = y / radius;
      for (int entry = k * size + k; entry < count * size; entry += size) {
        double left = factor[entry];
        factor[entry] = cosine * left + sine * factor[entry + 1];
        factor[entry + 1] = cosine * factor[entry + 1] - sine * left;
      }
    }
  }

  /** Solves with the submatrix, in place; values are by position. */
  void solve(double[] values) {
    for (int k = 0; k < count; k++) {
      values[k] = (values[k] - dot(k * size, values, 0, k)) / factor[k * size + k];
    }
    for (int k = count - 1; k >= 0; k--) {
      double value = values[k] / factor[k * size + k];
      values[k] = value;
      for (int j = 0, row = k * size; j < k; j++) {
        values[j] -= factor[row + j] * value;
      }
    }
  }

  private double dot(int row, double[] other, int start, int length) {
    double sum = 0;
    for (int j = 0; j < length; j++) {
      sum += factor[row + j] * other[start + j];
    }
    return sum;
  }
}
