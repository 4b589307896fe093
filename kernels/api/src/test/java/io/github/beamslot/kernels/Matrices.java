package io.github.beamslot.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** The contract's independent arithmetic: EJML, with results returned instead of written. */
final class Matrices {
  /** Room for the rounding of sums of a few hundred terms, relative to the largest entry. */
  static final double ROUNDING = 1e-12;

  private Matrices() {}

  static ZMatrixRMaj[] each(int count, IntFunction<ZMatrixRMaj> matrix) {
    return IntStream.range(0, count).mapToObj(matrix).toArray(ZMatrixRMaj[]::new);
  }

  static ZMatrixRMaj identity(int order) {
    return CommonOps_ZDRM.identity(order);
  }

  static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
    return CommonOps_ZDRM.transposeConjugate(a, null);
  }

  static ZMatrixRMaj form(ZMatrixRMaj a, Form form) {
    return form == Form.PLAIN ? a : adjoint(a);
  }

  static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  static ZMatrixRMaj times(double scale, ZMatrixRMaj a) {
    ZMatrixRMaj scaled = a.copy();
    CommonOps_ZDRM.scale(scale, 0, scaled);
    return scaled;
  }

  static ZMatrixRMaj plus(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj sum = new ZMatrixRMaj(a.numRows, a.numCols);
    CommonOps_ZDRM.add(a, b, sum);
    return sum;
  }

  /** Returns a a^H. */
  static ZMatrixRMaj gram(ZMatrixRMaj a) {
    return times(a, adjoint(a));
  }

  /** Returns Re tr(a^H b). */
  static double dot(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = times(adjoint(a), b);
    return IntStream.range(0, product.numRows).mapToDouble(i -> product.getReal(i, i)).sum();
  }

  static double norm(ZMatrixRMaj a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns one of a matrix's blocks of {@code width} columns. */
  static ZMatrixRMaj block(ZMatrixRMaj a, int block, int width) {
    return CommonOps_ZDRM.extract(a, 0, a.numRows, block * width, (block + 1) * width);
  }

  /** Returns a matrix of the given shape that is zero but for one tile. */
  static ZMatrixRMaj tileIn(int rows, int columns, int tileRow, int tileColumn, ZMatrixRMaj tile) {
    ZMatrixRMaj whole = new ZMatrixRMaj(rows, columns);
    CommonOps_ZDRM.extract(
        tile,
        0,
        tile.numRows,
        0,
        tile.numCols,
        whole,
        tileRow * tile.numRows,
        tileColumn * tile.numCols);
    return whole;
  }

  static ZMatrixRMaj sideBySide(ZMatrixRMaj[] blocks) {
    int rows = blocks[0].numRows;
    int width = blocks[0].numCols;
    ZMatrixRMaj whole = new ZMatrixRMaj(rows, width * blocks.length);
    for (int j = 0; j < blocks.length; j++) {
      CommonOps_ZDRM.extract(blocks[j], 0, rows, 0, width, whole, 0, j * width);
    }
    return whole;
  }

  /** Returns a copy with the given value in both parts of every entry above the diagonal. */
  static ZMatrixRMaj withUpperTriangle(ZMatrixRMaj a, double value) {
    ZMatrixRMaj copy = a.copy();
    for (int row = 0; row < a.numRows; row++) {
      for (int column = row + 1; column < a.numCols; column++) {
        copy.set(row, column, value, value);
      }
    }
    return copy;
  }

  static void assertClose(ZMatrixRMaj[] actual, ZMatrixRMaj[] expected, double tolerance) {
    assertThat(actual.length).as("matrices in the batch").isEqualTo(expected.length);
    for (int k = 0; k < expected.length; k++) {
      assertClose("matrix " + k + " of " + expected.length, actual[k], expected[k], tolerance);
    }
  }

  /** Compares relative to the largest expected entry, so a zero matrix must be exactly zero. */
  static void assertClose(String name, ZMatrixRMaj actual, ZMatrixRMaj expected, double tolerance) {
    int rows = expected.numRows;
    int columns = expected.numCols;
    assertThat(new int[] {actual.numRows, actual.numCols}).as(name).containsExactly(rows, columns);
    double largest = 0;
    for (int i = 0; i < expected.getDataLength(); i++) {
      largest = Math.max(largest, Math.abs(expected.data[i]));
    }
    for (int i = 0; i < expected.getDataLength(); i++) {
      boolean close = Math.abs(actual.data[i] - expected.data[i]) <= tolerance * largest;
      if (!close) {
        fail(
            "%s (%d x %d): the %s part of (%d, %d) is %s, not %s",
            name,
            rows,
            columns,
            i % 2 == 0 ? "real" : "imaginary",
            i / 2 / columns,
            i / 2 % columns,
            actual.data[i],
            expected.data[i]);
      }
    }
  }
}
