package io.github.beamslot.kernels.nd4j;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasConjTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zherk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ztrsm;

import io.github.beamslot.kernels.Form;
import org.bytedeco.javacpp.DoublePointer;

/**
 * One thread's calls of OpenBLAS, on the views {@link #a}, {@link #b} and {@link #c}. Matrices too
 * small to repay a native call take plain loops.
 */
final class Blas {
  /** The complex multiply-adds that Java does in about the time of an empty OpenBLAS call. */
  private static final int SMALL_WORK = 64;

  final View a = new View();
  final View b = new View();
  final View c = new View();

  /** Room for intermediate results. */
  final Nd4jBatch scratch = new Nd4jBatch();

  private final DoublePointer zero = new DoublePointer(0.0, 0.0);
  private final DoublePointer one = new DoublePointer(1.0, 0.0);
  private final DoublePointer factor = new DoublePointer(0.0, 0.0);
  private double factorValue;
  private double[] column = new double[0];

  /** Returns room on the heap for a column. */
  double[] column(int rows) {
    if (column.length < 2 * rows) {
      column = new double[2 * rows];
    }
    return column;
  }

  /** Sets c = formA(a) formB(b). */
  void multiply(Form formA, Form formB, int rows, int columns, int inner) {
    multiply(1, formA, formB, rows, columns, inner, false);
  }

  /** Sets c to scale formA(a) formB(b), or adds that to it. */
  void multiply(
      double scale, Form formA, Form formB, int rows, int columns, int inner, boolean add) {
    if ((long) rows * columns * inner <= SMALL_WORK) {
      multiplySmall(scale, formA, formB, rows, columns, inner, add);
      return;
    }
    if (scale != factorValue) {
      factorValue = scale;
      factor.put(0, scale);
    }
    cblas_zgemm(
        CblasColMajor,
        code(formA),
        code(formB),
        rows,
        columns,
        inner,
        factor,
        a,
        a.stride(),
        b,
        b.stride(),
        add ? one : zero,
        c,
        c.stride());
  }

  /** Sets the lower triangle of c, at least, to that of form(a) form(a)^H. The view b is at a. */
  void gram(Form form, int order, int inner) {
    if ((long) order * order * inner <= SMALL_WORK) {
      multiplySmall(1, form, opposite(form), order, order, inner, false);
    } else {
      cblas_zherk(
          CblasColMajor, CblasLower, code(form), order, inner, 1, a, a.stride(), 0, c, c.stride());
    }
  }

  /** Makes c Hermitian from its lower triangle. */
  void mirror(int order) {
    for (int j = 1; j < order; j++) {
      for (int i = 0; i < j; i++) {
        c.set(i, j, c.real(j, i), -c.imaginary(j, i));
      }
    }
  }

  /** Replaces c's lower triangle by its Cholesky factor, or fails on a pivot of 0 or less. */
  boolean cholesky(int order) {
    if ((long) order * order * order > 6 * SMALL_WORK) {
      return LAPACKE_zpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', order, c, c.stride()) == 0;
    }
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        double real = c.real(i, j);
        double imaginary = c.imaginary(i, j);
        for (int p = 0; p < j; p++) {
          real -= c.real(i, p) * c.real(j, p) + c.imaginary(i, p) * c.imaginary(j, p);
          imaginary -= c.imaginary(i, p) * c.real(j, p) - c.real(i, p) * c.imaginary(j, p);
        }
        if (i > j) {
          c.set(i, j, real / c.real(j, j), imaginary / c.real(j, j));
        } else if (real <= 0) {
          return false;
        } else {
          c.set(j, j, Math.sqrt(real), 0);
        }
      }
    }
    return true;
  }

  /** Sets c = form(a)^-1 c, where a is lower triangular with a real diagonal. */
  void solve(Form form, int order, int columns) {
    if ((long) order * order * columns > 2 * SMALL_WORK) {
      cblas_ztrsm(
          CblasColMajor,
          CblasLeft,
          CblasLower,
          code(form),
          CblasNonUnit,
          order,
          columns,
          one,
          a,
          a.stride(),
          c,
          c.stride());
      return;
    }
    boolean forward = form == Form.PLAIN;
    for (int j = 0; j < columns; j++) {
      for (int step = 0; step < order; step++) {
        int i = forward ? step : order - 1 - step;
        double real = c.real(i, j);
        double imaginary = c.imaginary(i, j);
        for (int p = forward ? 0 : i + 1; p < (forward ? i : order); p++) {
          double leftReal = real(a, form, i, p);
          double leftImaginary = imaginary(a, form, i, p);
          real -= leftReal * c.real(p, j) - leftImaginary * c.imaginary(p, j);
          imaginary -= leftReal * c.imaginary(p, j) + leftImaginary * c.real(p, j);
        }
        c.set(i, j, real / a.real(i, i), imaginary / a.real(i, i));
      }
    }
  }

  /** Returns Re(a^H b) over entries that are consecutive in storage. */
  double dot(int entries) {
    if (entries > SMALL_WORK / 2) {
      return cblas_ddot(2 * entries, a, 1, b, 1);
    }
    double sum = 0;
    for (int i = 0; i < 2 * entries; i++) {
      sum += a.part(i) * b.part(i);
    }
    return sum;
  }

  void release() {
    scratch.release();
    zero.close();
    one.close();
    factor.close();
  }

  static Form opposite(Form form) {
    return form == Form.PLAIN ? Form.ADJOINT : Form.PLAIN;
  }

  private void multiplySmall(
      double scale, Form formA, Form formB, int rows, int columns, int inner, boolean add) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        double real = 0;
        double imaginary = 0;
        for (int p = 0; p < inner; p++) {
          double leftReal = real(a, formA, i, p);
          double leftImaginary = imaginary(a, formA, i, p);
          double rightReal = real(b, formB, p, j);
          double rightImaginary = imaginary(b, formB, p, j);
          real += leftReal * rightReal - leftImaginary * rightImaginary;
          imaginary += leftReal * rightImaginary + leftImaginary * rightReal;
        }
        c.set(
            i,
            j,
            scale * real + (add ? c.real(i, j) : 0),
            scale * imaginary + (add ? c.imaginary(i, j) : 0));
      }
    }
  }

  private static double real(View view, Form form, int i, int j) {
    return form == Form.PLAIN ? view.real(i, j) : view.real(j, i);
  }

  private static double imaginary(View view, Form form, int i, int j) {
    return form == Form.PLAIN ? view.imaginary(i, j) : -view.imaginary(j, i);
  }

  private static int code(Form form) {
    return form == Form.PLAIN ? CblasNoTrans : CblasConjTrans;
  }
}
