package io.github.beamslot.kernels.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Lanes} on the Vector API. No vector crosses a call that might not be inlined, and only
 * exactly rounded operations are used, so results do not change when the JIT compiles them.
 *
 * <p>Tiles are 2 x 2, which fits 16 registers. At an odd edge the step to the second row or column
 * is 0: the tile computes one entry twice, and needs no branch.
 */
final class VectorLanes implements Lanes {
  private static final VectorSpecies<Double> SPECIES = species();

  static final int WIDTH = SPECIES.length();

  private static final int ENTRY = 2 * WIDTH;

  private static VectorSpecies<Double> species() {
    Integer lanes = Integer.getInteger("beamslot.lanes");
    return lanes == null
        ? DoubleVector.SPECIES_PREFERRED
        : VectorSpecies.of(double.class, VectorShape.forBitSize(lanes * Double.SIZE));
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void product(View a, View b, View c, Product shape) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    int xIm = a.imaginary;
    int zIm = c.imaginary;
    int xStep = a.columnStep;
    int yStep = b.rowStep;
    int xSpan = shape.depth * xStep;
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int j = 0; j < shape.columns; j += 2) {
        int secondColumn = Math.min(1, shape.columns - 1 - j);
        int yNext = secondColumn * b.columnStep;
        int yStart = b.start + repeat * b.repeatStep + j * b.columnStep;
        for (int i = Math.max(0, j + shape.skew); i < shape.rows; i += 2) {
          int secondRow = Math.min(1, shape.rows - 1 - i);
          int xNext = secondRow * a.rowStep;
          int p = a.start + repeat * a.repeatStep + i * a.rowStep;
          int q = yStart;
          int end = p + xSpan;
          DoubleVector re00 = DoubleVector.zero(SPECIES);
          DoubleVector im00 = re00;
          DoubleVector re01 = re00;
          DoubleVector im01 = re00;
          DoubleVector re10 = re00;
          DoubleVector im10 = re00;
          DoubleVector re11 = re00;
          DoubleVector im11 = re00;
          do {
            DoubleVector yr0 = load(y, q);
            DoubleVector yi0 = load(y, q + WIDTH);
            DoubleVector yr1 = load(y, q + yNext);
            DoubleVector yi1 = load(y, q + yNext + WIDTH);
            DoubleVector v = load(x, p);
            re00 = v.fma(yr0, re00);
            im00 = v.fma(yi0, im00);
            re01 = v.fma(yr1, re01);
            im01 = v.fma(yi1, im01);
            v = load(x, p + xNext);
            re10 = v.fma(yr0, re10);
            im10 = v.fma(yi0, im10);
            re11 = v.fma(yr1, re11);
            im11 = v.fma(yi1, im11);
            v = load(x, p + xIm);
            im00 = v.fma(yr0, im00);
            im01 = v.fma(yr1, im01);
            v = v.neg();
            re00 = v.fma(yi0, re00);
            re01 = v.fma(yi1, re01);
            v = load(x, p + xNext + xIm);
            im10 = v.fma(yr0, im10);
            im11 = v.fma(yr1, im11);
            v = v.neg();
            re10 = v.fma(yi0, re10);
            re11 = v.fma(yi1, re11);
            p += xStep;
            q += yStep;
          } while (p != end);
          int z00 = c.start + repeat * c.repeatStep + i * c.rowStep + j * c.columnStep;
          int z10 = z00 + secondRow * c.rowStep;
          int z01 = z00 + secondColumn * c.columnStep;
          int z11 = z10 + z01 - z00;
          DoubleVector reScale = DoubleVector.broadcast(SPECIES, shape.realScale);
          DoubleVector imScale = DoubleVector.broadcast(SPECIES, shape.imaginaryScale);
          if (shape.adds) {
            re00 = re00.fma(reScale, load(z, z00));
            re10 = re10.fma(reScale, load(z, z10));
            re01 = re01.fma(reScale, load(z, z01));
            re11 = re11.fma(reScale, load(z, z11));
            im00 = im00.fma(imScale, load(z, z00 + zIm));
            im10 = im10.fma(imScale, load(z, z10 + zIm));
            im01 = im01.fma(imScale, load(z, z01 + zIm));
            im11 = im11.fma(imScale, load(z, z11 + zIm));
          } else {
            re00 = re00.mul(reScale);
            re10 = re10.mul(reScale);
            re01 = re01.mul(reScale);
            re11 = re11.mul(reScale);
            im00 = im00.mul(imScale);
            im10 = im10.mul(imScale);
            im01 = im01.mul(imScale);
            im11 = im11.mul(imScale);
          }
          re00.intoArray(z, z00);
          im00.intoArray(z, z00 + zIm);
          re10.intoArray(z, z10);
          im10.intoArray(z, z10 + zIm);
          re01.intoArray(z, z01);
          im01.intoArray(z, z01 + zIm);
          re11.intoArray(z, z11);
          im11.intoArray(z, z11 + zIm);
        }
      }
    }
  }

  @Override
  public void factorPanel(View a, View l, int order, int from, int to, double[] diagonal) {
    double[] in = a.data;
    double[] out = l.data;
    int step = l.columnStep;
    int toInput = a.start - l.start;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int j = from; j < to; j++) {
      int top = l.start + j * step;
      int pivot = top + j * ENTRY;
      int span = (j - from) * step;
      DoubleVector square = load(in, pivot + toInput).fma(load(diagonal, 0), load(diagonal, WIDTH));
      DoubleVector used = from == 0 ? zero : load(out, pivot);
      for (int p = pivot - span; p != pivot; p += step) {
        DoubleVector re = load(out, p);
        DoubleVector im = load(out, p + WIDTH);
        used = used.add(re.fma(re, im.mul(im)));
      }
      DoubleVector root = square.sub(used).sqrt();
      DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1).div(root);
      for (int p = top; p != pivot + ENTRY; p += WIDTH) {
        zero.intoArray(out, p);
      }
      root.intoArray(out, pivot);
      for (int entry = pivot + ENTRY; entry != top + order * ENTRY; entry += ENTRY) {
        DoubleVector re = from == 0 ? zero : load(out, entry);
        DoubleVector im = from == 0 ? zero : load(out, entry + WIDTH);
        DoubleVector reCross = zero;
        DoubleVector imCross = zero;
        for (int back = span; back != 0; back -= step) {
          DoubleVector xr = load(out, entry - back);
          DoubleVector xi = load(out, entry - back + WIDTH);
          DoubleVector yr = load(out, pivot - back);
          DoubleVector yi = load(out, pivot - back + WIDTH);
          re = xr.fma(yr, re);
          reCross = xi.fma(yi, reCross);
          im = xi.fma(yr, im);
          imCross = xr.fma(yi, imCross);
        }
        load(in, entry + toInput).sub(re).sub(reCross).mul(inverse).intoArray(out, entry);
        load(in, entry + toInput + WIDTH)
            .sub(im)
            .add(imCross)
            .mul(inverse)
            .intoArray(out, entry + WIDTH);
      }
    }
  }

  @Override
  public void substitute(View l, View b, View x, int order, int columns) {
    double[] f = l.data;
    double[] in = b.data;
    double[] out = x.data;
    int im = x.imaginary;
    int fStep = l.columnStep;
    int xStep = x.rowStep;
    int toInput = b.start - x.start;
    for (int i = 0; i < order; i += 2) {
      int secondRow = Math.min(1, order - 1 - i);
      int fNext = secondRow * l.rowStep;
      int row = l.start + i * l.rowStep;
      int pivot = row + i * fStep;
      DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
      DoubleVector inverse0 = one.div(load(f, pivot));
      DoubleVector inverse1 = one.div(load(f, pivot + fNext + secondRow * fStep));
      for (int j = 0; j < columns; j += 2) {
        int xNext = Math.min(1, columns - 1 - j) * x.columnStep;
        int q = x.start + j * x.columnStep;
        int b0 = q + i * xStep + toInput;
        int b1 = b0 + secondRow * xStep;
        DoubleVector re00 = load(in, b0);
        DoubleVector im00 = load(in, b0 + im);
        DoubleVector re01 = load(in, b0 + xNext);
        DoubleVector im01 = load(in, b0 + xNext + im);
        DoubleVector re10 = load(in, b1);
        DoubleVector im10 = load(in, b1 + im);
        DoubleVector re11 = load(in, b1 + xNext);
        DoubleVector im11 = load(in, b1 + xNext + im);
        for (int p = row; p != pivot; p += fStep, q += xStep) {
          DoubleVector xr0 = load(out, q);
          DoubleVector xi0 = load(out, q + im);
          DoubleVector xr1 = load(out, q + xNext);
          DoubleVector xi1 = load(out, q + xNext + im);
          DoubleVector v = load(f, p).neg();
          re00 = v.fma(xr0, re00);
          im00 = v.fma(xi0, im00);
          re01 = v.fma(xr1, re01);
          im01 = v.fma(xi1, im01);
          v = load(f, p + fNext).neg();
          re10 = v.fma(xr0, re10);
          im10 = v.fma(xi0, im10);
          re11 = v.fma(xr1, re11);
          im11 = v.fma(xi1, im11);
          v = load(f, p + WIDTH);
          re00 = v.fma(xi0, re00);
          re01 = v.fma(xi1, re01);
          v = v.neg();
          im00 = v.fma(xr0, im00);
          im01 = v.fma(xr1, im01);
          v = load(f, p + fNext + WIDTH);
          re10 = v.fma(xi0, re10);
          re11 = v.fma(xi1, re11);
          v = v.neg();
          im10 = v.fma(xr0, im10);
          im11 = v.fma(xr1, im11);
        }
        re00 = re00.mul(inverse0);
        im00 = im00.mul(inverse0);
        re01 = re01.mul(inverse0);
        im01 = im01.mul(inverse0);
        // The second row goes first: at an odd edge it is meaningless, and the first overwrites it.
        int second = b1 - toInput;
        DoubleVector minusRe = load(f, pivot + fNext).neg();
        DoubleVector plusIm = load(f, pivot + fNext + WIDTH);
        DoubleVector minusIm = plusIm.neg();
        minusRe.fma(re00, plusIm.fma(im00, re10)).mul(inverse1).intoArray(out, second);
        minusRe.fma(im00, minusIm.fma(re00, im10)).mul(inverse1).intoArray(out, second + im);
        minusRe.fma(re01, plusIm.fma(im01, re11)).mul(inverse1).intoArray(out, second + xNext);
        minusRe
            .fma(im01, minusIm.fma(re01, im11))
            .mul(inverse1)
            .intoArray(out, second + xNext + im);
        re00.intoArray(out, q);
        im00.intoArray(out, q + im);
        re01.intoArray(out, q + xNext);
        im01.intoArray(out, q + xNext + im);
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
    DoubleVector first = load(s, scalar);
    DoubleVector second = load(t, scalar);
    for (int p = start; p < start + length; p += WIDTH) {
      load(a, p).fma(first, load(b, p).mul(second)).intoArray(c, p);
    }
  }

  @Override
  public void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart) {
    double[] x = a.data;
    double[] y = b.data;
    for (int repeat = 0; repeat < repeats; repeat++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int j = 0; j < columns; j++) {
        int p = a.start + repeat * a.repeatStep + j * a.columnStep;
        int q = b.start + repeat * b.repeatStep + j * b.columnStep;
        int step = a.rowStep;
        int end = p + rows * step;
        DoubleVector re = DoubleVector.zero(SPECIES);
        DoubleVector im = re;
        do {
          re = load(x, p).fma(load(y, q), re);
          im = load(x, p + WIDTH).fma(load(y, q + WIDTH), im);
          p += step;
          q += step;
        } while (p != end);
        sum = sum.add(re.add(im));
      }
      sum.intoArray(out, outStart + repeat * WIDTH);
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
    for (int first = 0; first < length; first += WIDTH) {
      for (int row = fromRow; row < toRow; row++) {
        int p = LaneBatch.ALIGNED + row * rowStep + first;
        int end = p + terms * length;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        do {
          sum = sum.add(load(in, p));
          p += length;
        } while (p != end);
        sum.intoArray(out, LaneBatch.ALIGNED + row * outRowStep + first);
      }
    }
  }
}
