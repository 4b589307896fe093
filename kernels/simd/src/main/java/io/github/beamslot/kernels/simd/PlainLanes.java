package io.github.beamslot.kernels.simd;

import java.util.Arrays;

/** {@link Lanes} as plain loops on one matrix at a time, for a JVM without the Vector API. */
final class PlainLanes implements Lanes {
  @Override
  public int width() {
    return 1;
  }

  private static int index(View view, int repeat, int row, int column) {
    return view.start + repeat * view.repeatStep + row * view.rowStep + column * view.columnStep;
  }

  @Override
  public void product(View a, View b, View c, Product shape) {
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int j = 0; j < shape.columns; j++) {
        for (int i = Math.max(0, (j & -2) + shape.skew); i < shape.rows; i++) {
          double re = 0;
          double im = 0;
          int p = index(a, repeat, i, 0);
          int q = index(b, repeat, 0, j);
          for (int k = 0; k < shape.depth; k++, p += a.columnStep, q += b.rowStep) {
            double bIm = shape.conjugatesRight ? -b.data[q + 1] : b.data[q + 1];
            re += a.data[p] * b.data[q] - a.data[p + 1] * bIm;
            im += a.data[p] * bIm + a.data[p + 1] * b.data[q];
          }
          int entry = index(c, repeat, i, j);
          c.data[entry] = shape.realScale * re + (shape.adds ? c.data[entry] : 0);
          entry += c.imaginary;
          c.data[entry] = shape.imaginaryScale * im + (shape.adds ? c.data[entry] : 0);
        }
      }
    }
  }

  @Override
  public void factorPanel(View a, View l, int order, int from, int to, double[] diagonal) {
    double[] out = l.data;
    for (int j = from; j < to; j++) {
      int pivot = index(l, 0, j, j);
      Arrays.fill(out, index(l, 0, 0, j), pivot, 0);
      for (int i = j; i < order; i++) {
        int entry = index(l, 0, i, j);
        double re = from == 0 ? 0 : out[entry];
        double im = from == 0 ? 0 : out[entry + 1];
        for (int k = from; k < j; k++) {
          int p = index(l, 0, i, k);
          int q = index(l, 0, j, k);
          re += out[p] * out[q] + out[p + 1] * out[q + 1];
          im += out[p + 1] * out[q] - out[p] * out[q + 1];
        }
        int input = index(a, 0, i, j);
        if (i == j) {
          out[entry] = Math.sqrt(a.data[input] * diagonal[0] + diagonal[1] - re);
          out[entry + 1] = 0;
        } else {
          out[entry] = (a.data[input] - re) / out[pivot];
          out[entry + 1] = (a.data[input + 1] - im) / out[pivot];
        }
      }
    }
  }

  @Override
  public void substitute(View l, boolean conjugate, View b, View x, int order, int columns) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < order; i++) {
        double re = b.data[index(b, 0, i, j)];
        double im = b.data[index(b, 0, i, j) + 1];
        int p = index(l, 0, i, 0);
        int q = index(x, 0, 0, j);
        for (int k = 0; k < i; k++, p += l.columnStep, q += x.rowStep) {
          double lIm = conjugate ? -l.data[p + 1] : l.data[p + 1];
          re -= l.data[p] * x.data[q] - lIm * x.data[q + 1];
          im -= l.data[p] * x.data[q + 1] + lIm * x.data[q];
        }
        x.data[q] = re / l.data[p];
        x.data[q + 1] = im / l.data[p];
      }
    }
  }

  @Override
  public void combine(
      double[] s,
      double[] a,
      double[] t,
      double[] b,
      int scalar,
      double[] c,
      int start,
      int length) {
    for (int p = start; p < start + length; p++) {
      c[p] = s[scalar] * a[p] + t[scalar] * b[p];
    }
  }

  @Override
  public void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        int p = index(a, repeat, 0, j);
        int q = index(b, repeat, 0, j);
        for (int k = 0; k < 2 * rows; k++) {
          sum += a.data[p + k] * b.data[q + k];
        }
      }
      out[outStart + repeat] = sum;
    }
  }

  @Override
  public void fold(
      double[] in,
      int rowStep,
      int terms,
      int length,
      int fromRow,
      int toRow,
      double[] out,
      int outRowStep) {
    for (int row = fromRow; row < toRow; row++) {
      for (int i = 0; i < length; i++) {
        double sum = 0;
        for (int term = 0; term < terms; term++) {
          sum += in[LaneBatch.ALIGNED + row * rowStep + term * length + i];
        }
        out[LaneBatch.ALIGNED + row * outRowStep + i] = sum;
      }
    }
  }
}
