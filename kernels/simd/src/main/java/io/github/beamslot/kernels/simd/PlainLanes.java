package io.github.beamslot.kernels.simd;

/**
 * {@link Lanes} as plain loops on one matrix at a time, for a JVM that cannot run the Vector API
 * well. Each entry is rounded step for step as {@link VectorLanes} rounds it, so a run gives the
 * same bits either way.
 */
final class PlainLanes implements Lanes {
  private final boolean fused;
  private final boolean wideTiles;

  /**
   * Makes the loops.
   *
   * @param fused whether the processor has fused multiply-add; if not, results differ in rounding
   * @param wideTiles whether {@link VectorLanes} would use {@link WideTiles} on this processor
   */
  PlainLanes(boolean fused, boolean wideTiles) {
    this.fused = fused;
    this.wideTiles = wideTiles;
  }

  @Override
  public int width() {
    return 1;
  }

  private double fma(double a, double b, double c) {
    return fused ? Math.fma(a, b, c) : a * b + c;
  }

  private static int index(View view, int repeat, int row, int column) {
    return view.start + repeat * view.repeatStep + row * view.rowStep + column * view.columnStep;
  }

  @Override
  public void product(View a, View b, View c, Product shape) {
    int wideColumns = wideTiles ? shape.columns & -4 : 0;
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int j = 0; j < shape.columns; j++) {
        for (int i = Math.max(0, (j & -2) + shape.skew); i < shape.rows; i++) {
          int p = index(a, repeat, i, 0);
          int q = index(b, repeat, 0, j);
          if (shape.depth == 2) {
            thinEntry(a, p, b, q, c, index(c, repeat, i, j), shape);
          } else {
            entry(a, p, b, q, c, index(c, repeat, i, j), shape, j < wideColumns);
          }
        }
      }
    }
  }

  private void entry(View a, int p, View b, int q, View c, int at, Product shape, boolean wide) {
    double[] x = a.data;
    double[] y = b.data;
    double sign = shape.conjugatesRight ? -1 : 1;
    double re = 0;
    double im = 0;
    for (int k = shape.depth; k > 0; k--, p += a.columnStep, q += b.rowStep) {
      double xRe = x[p];
      double xIm = x[p + 1];
      double yRe = y[q];
      double yIm = sign * y[q + 1];
      re = fma(-xIm, yIm, fma(xRe, yRe, re));
      im = wide ? fma(xRe, yIm, fma(xIm, yRe, im)) : fma(xIm, yRe, fma(xRe, yIm, im));
    }
    c.data[at] = fma(re, shape.realScale, shape.adds ? c.data[at] : 0);
    at += c.imaginary;
    c.data[at] = fma(im, shape.imaginaryScale, shape.adds ? c.data[at] : 0);
  }

  private void thinEntry(View a, int p, View b, int q, View c, int at, Product shape) {
    double[] x = a.data;
    double[] y = b.data;
    double sign = shape.conjugatesRight ? -1 : 1;
    double re = x[p] * y[q] - x[p + 1] * (sign * y[q + 1]);
    double im = fma(x[p], sign * y[q + 1], x[p + 1] * y[q]);
    p += a.columnStep;
    q += b.rowStep;
    re = fma(x[p], y[q], fma(-x[p + 1], sign * y[q + 1], re));
    im = fma(x[p], sign * y[q + 1], fma(x[p + 1], y[q], im));
    c.data[at] = re * shape.realScale + (shape.adds ? c.data[at] : 0);
    at += c.imaginary;
    c.data[at] = im * shape.imaginaryScale + (shape.adds ? c.data[at] : 0);
  }

  @Override
  public void factorPanel(
      View a, View l, int order, int from, int to, double[] diagonals, int diagonal, int blocks) {
    for (int block = 0; block < blocks; block++) {
      factorBlock(a, l, order, from, to, diagonals, diagonal + 2 * block, block);
    }
  }

  private void factorBlock(
      View a, View l, int order, int from, int to, double[] diagonals, int diagonal, int block) {
    double[] out = l.data;
    for (int j = from; j < to; j++) {
      int pivot = index(l, block, j, j);
      for (int p = index(l, block, 0, j); p < pivot; p++) {
        out[p] = 0;
      }
      double used = from == 0 ? 0 : out[pivot];
      for (int p = index(l, block, j, from); p != pivot; p += l.columnStep) {
        used += fma(out[p], out[p], out[p + 1] * out[p + 1]);
      }
      double square =
          fma(a.data[index(a, block, j, j)], diagonals[diagonal], diagonals[diagonal + 1]);
      out[pivot] = Math.sqrt(square - used);
      out[pivot + 1] = 0;
      double inverse = 1 / out[pivot];
      for (int i = j + 1; i < order; i++) {
        int entry = index(l, block, i, j);
        double re = from == 0 ? 0 : out[entry];
        double im = from == 0 ? 0 : out[entry + 1];
        double reCross = 0;
        double imCross = 0;
        for (int back = (j - from) * l.columnStep; back != 0; back -= l.columnStep) {
          int p = entry - back;
          int q = pivot - back;
          re = fma(out[p], out[q], re);
          reCross = fma(out[p + 1], out[q + 1], reCross);
          im = fma(out[p + 1], out[q], im);
          imCross = fma(out[p], out[q + 1], imCross);
        }
        int input = index(a, block, i, j);
        out[entry] = (a.data[input] - re - reCross) * inverse;
        out[entry + 1] = (a.data[input + 1] - im + imCross) * inverse;
      }
    }
  }

  @Override
  public void substitute(
      View l, boolean conjugate, View b, View x, int order, int columns, int blocks) {
    for (int block = 0; block < blocks; block++) {
      substituteBlock(l, conjugate, b, x, order, columns, block);
    }
  }

  private void substituteBlock(
      View l, boolean conjugate, View b, View x, int order, int columns, int block) {
    double[] f = l.data;
    double[] out = x.data;
    double sign = conjugate ? -1 : 1;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < order; i++) {
        double re = 0;
        double im = 0;
        int p = index(l, block, i, 0);
        int q = index(x, block, 0, j);
        for (int k = i & -2; k > 0; k--, p += l.columnStep, q += x.rowStep) {
          double fIm = sign * f[p + 1];
          re = fma(-fIm, out[q + 1], fma(f[p], out[q], re));
          im = fma(fIm, out[q], fma(f[p], out[q + 1], im));
        }
        re = b.data[index(b, block, i, j)] - re;
        im = b.data[index(b, block, i, j) + 1] - im;
        if (i % 2 == 1) {
          double fIm = sign * f[p + 1];
          re = fma(-f[p], out[q], fma(fIm, out[q + 1], re));
          im = fma(-f[p], out[q + 1], im) - fIm * out[q];
          p += l.columnStep;
          q += x.rowStep;
        }
        double inverse = 1 / f[p];
        out[q] = re * inverse;
        out[q + 1] = im * inverse;
      }
    }
  }

  @Override
  public void combine(double[] s, View a, double[] t, View b, int scalar, View c, int blocks) {
    for (int block = 0, i = 0; block < blocks; block++) {
      for (int end = i + c.repeatStep; i < end; i++) {
        c.data[c.start + i] =
            fma(a.data[a.start + i], s[scalar + block], t[scalar + block] * b.data[b.start + i]);
      }
    }
  }

  @Override
  public void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        int p = index(a, repeat, 0, j);
        int q = index(b, repeat, 0, j);
        double re = 0;
        double im = 0;
        for (int k = 0; k < 2 * rows; k += 2) {
          re = fma(a.data[p + k], b.data[q + k], re);
          im = fma(a.data[p + k + 1], b.data[q + k + 1], im);
        }
        sum += re + im;
      }
      out[outStart + repeat] = sum;
    }
  }

  @Override
  public void sumLanes(
      View from, int entries, int terms, double[] to, int start, int firstLane, int lanes) {
    for (int part = 0; part < 2 * entries; part++) {
      int p = index(from, 0, part / 2, 0) + part % 2 * from.imaginary;
      double sum = 0;
      for (int term = 0; term < terms; term++) {
        sum += from.data[p + term * from.columnStep];
      }
      to[start + part] = sum;
    }
  }

  @Override
  public void takeAdjoint(View from, int rows, int columns, int firstLane, int endLane, View to) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        int p = index(from, 0, i, j);
        int q = index(to, 0, j, i);
        to.data[q] = from.data[p];
        to.data[q + to.imaginary] = -from.data[p + 1];
        from.data[p] = 0;
        from.data[p + 1] = 0;
      }
    }
  }

  @Override
  public void replicate(View from, int rows, double[] to, int start) {
    for (int i = 0; i < rows; i++) {
      to[start + 2 * i] = from.data[index(from, 0, i, 0)];
      to[start + 2 * i + 1] = from.data[index(from, 0, i, 0) + 1];
    }
  }
}
