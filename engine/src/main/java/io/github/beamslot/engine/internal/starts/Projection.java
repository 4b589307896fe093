package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Scalars;
import java.util.Arrays;

/**
 * Splits every column of a matrix into a combination of the columns chosen so far and a residual
 * orthogonal to them, by Gram-Schmidt. Rows are stored whole, so that the loops run along them.
 */
final class Projection {
  private int antennas;
  private int columns;
  private int chosen;

  /** A row of the residuals for each antenna, then a row of coefficients for each choice. */
  private double[][] re = {};

  private double[][] im = {};
  private double[] norms = {};

  /** Starts on a matrix stored by columns, of which none is chosen. */
  void load(double[] matrix, int offset, int rows, int columnCount) {
    shape(rows, columnCount, 0);
    for (int row = 0; row < antennas; row++) {
      for (int column = 0; column < columns; column++) {
        re[row][column] = matrix[offset + 2 * (column * antennas + row)];
        im[row][column] = matrix[offset + 2 * (column * antennas + row) + 1];
      }
    }
    measure();
  }

  /** Becomes a copy of some neighbouring columns of another, with its choices. */
  void copy(Projection other, int first, int columnCount) {
    shape(other.antennas, columnCount, other.chosen);
    for (int row = 0; row < antennas + chosen; row++) {
      System.arraycopy(other.re[row], first, re[row], 0, columns);
      System.arraycopy(other.im[row], first, im[row], 0, columns);
    }
    System.arraycopy(other.norms, first, norms, 0, columns);
  }

  /** Returns the number of columns chosen. */
  int chosen() {
    return chosen;
  }

  /** Returns the squared norm of a column's residual. */
  double norm(int column) {
    return norms[column];
  }

  double residualRe(int antenna, int column) {
    return re[antenna][column];
  }

  double residualIm(int antenna, int column) {
    return im[antenna][column];
  }

  double coefficientRe(int choice, int column) {
    return re[antennas + choice][column];
  }

  double coefficientIm(int choice, int column) {
    return im[antennas + choice][column];
  }

  /** Chooses a column whose residual is not 0. */
  void choose(int pivot) {
    int last = antennas + chosen++;
    Arrays.fill(re[last], 0, columns, 0);
    Arrays.fill(im[last], 0, columns, 0);
    double scale = 1 / norms[pivot];
    for (int row = 0; row < antennas; row++) {
      addRow(scale * re[row][pivot], -scale * im[row][pivot], row, last);
    }
    for (int row = 0; row < last; row++) {
      addRow(-re[row][pivot], -im[row][pivot], last, row);
    }
    measure();
  }

  private void addRow(double scaleRe, double scaleIm, int from, int to) {
    double[] fromRe = re[from];
    double[] fromIm = im[from];
    double[] toRe = re[to];
    double[] toIm = im[to];
    for (int j = 0; j < columns; j++) {
      double a = fromRe[j];
      double b = fromIm[j];
      toRe[j] += scaleRe * a - scaleIm * b;
      toIm[j] += scaleRe * b + scaleIm * a;
    }
  }

  private void measure() {
    double[] sums = norms;
    Arrays.fill(sums, 0, columns, 0);
    for (int row = 0; row < antennas; row++) {
      double[] a = re[row];
      double[] b = im[row];
      for (int j = 0; j < columns; j++) {
        sums[j] += a[j] * a[j] + b[j] * b[j];
      }
    }
  }

  private void shape(int rows, int columnCount, int choices) {
    antennas = rows;
    columns = columnCount;
    chosen = choices;
    norms = Scalars.withRoom(norms, columns);
    if (re.length < 2 * antennas || re[0].length < columns) {
      int height = Math.max(re.length, 2 * antennas);
      re = new double[height][norms.length];
      im = new double[height][norms.length];
    }
  }
}
