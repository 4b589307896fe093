package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.LaneBatch.INDEX_MASK;
import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The Cholesky factorisation and the triangular solve of {@link VectorLanes}. */
final class VectorTriangles {
  private static final int ENTRY = 2 * WIDTH;

  private VectorTriangles() {}

  static void factorPanel(
      View a, View l, int order, int from, int to, double[] diagonals, int diagonal, int blocks) {
    double[] in = a.data;
    double[] out = l.data;
    int step = l.columnStep;
    int toInput = a.start - l.start;
    DoubleVector zero = zero(SPECIES);
    for (int j = from, block = 0; j < to; ) {
      int top = l.start + block * l.repeatStep + j * step;
      int own = diagonal + block * ENTRY;
      int pivot = top + j * ENTRY;
      int span = (j - from) * step;
      DoubleVector square =
          fromArray(SPECIES, in, pivot + toInput)
              .fma(fromArray(SPECIES, diagonals, own), fromArray(SPECIES, diagonals, own + WIDTH));
      DoubleVector used = from == 0 ? zero : fromArray(SPECIES, out, pivot);
      for (int p = pivot - span; p != pivot; p += step) {
        DoubleVector re = fromArray(SPECIES, out, p);
        DoubleVector im = fromArray(SPECIES, out, p + WIDTH);
        used = used.add(re.fma(re, im.mul(im)));
      }
      DoubleVector root = square.sub(used).sqrt();
      DoubleVector inverse = broadcast(SPECIES, 1).div(root);
      for (int p = top; p != pivot + ENTRY; p += WIDTH) {
        zero.intoArray(out, p);
      }
      root.intoArray(out, pivot);
      for (int entry = pivot + ENTRY; entry != top + order * ENTRY; entry += ENTRY) {
        DoubleVector re = from == 0 ? zero : fromArray(SPECIES, out, entry);
        DoubleVector im = from == 0 ? zero : fromArray(SPECIES, out, entry + WIDTH);
        DoubleVector reCross = zero;
        DoubleVector imCross = zero;
        for (int back = span; back != 0; back -= step) {
          DoubleVector xr = fromArray(SPECIES, out, entry - back);
          DoubleVector xi = fromArray(SPECIES, out, entry - back + WIDTH);
          DoubleVector yr = fromArray(SPECIES, out, pivot - back);
          DoubleVector yi = fromArray(SPECIES, out, pivot - back + WIDTH);
          re = xr.fma(yr, re);
          reCross = xi.fma(yi, reCross);
          im = xi.fma(yr, im);
          imCross = xr.fma(yi, imCross);
        }
        fromArray(SPECIES, in, entry + toInput)
            .sub(re)
            .sub(reCross)
            .mul(inverse)
            .intoArray(out, entry);
        fromArray(SPECIES, in, entry + toInput + WIDTH)
            .sub(im)
            .add(imCross)
            .mul(inverse)
            .intoArray(out, entry + WIDTH);
      }
      if (++block == blocks) {
        block = 0;
        j++;
      }
    }
  }

  static void substitute(
      View l,
      boolean conjugate,
      View b,
      View x,
      int order,
      int fromColumn,
      int columns,
      int blocks) {
    double[] f = l.data;
    double[] in = b.data;
    double[] out = x.data;
    int fStep = l.columnStep;
    int xStep = x.rowStep;
    int toInput = b.start - x.start;
    for (int i = 0, block = 0; i < order; ) {
      int secondRow = Math.min(1, order - 1 - i);
      int fNext = secondRow * l.rowStep;
      int xDown = secondRow * xStep;
      int row = l.start + block * l.repeatStep + i * l.rowStep;
      int pivot = row + i * fStep;
      DoubleVector inverse0 = broadcast(SPECIES, 1).div(fromArray(SPECIES, f, pivot));
      DoubleVector inverse1 =
          broadcast(SPECIES, 1).div(fromArray(SPECIES, f, pivot + fNext + secondRow * fStep));
      DoubleVector belowRe = fromArray(SPECIES, f, pivot + fNext).neg();
      DoubleVector belowIm = fromArray(SPECIES, f, pivot + fNext + WIDTH);
      if (conjugate) {
        belowIm = belowIm.neg();
      }
      for (int j = fromColumn; j < columns; j += 2) {
        int xNext = Math.min(1, columns - 1 - j) * x.columnStep;
        int q = x.start + block * x.repeatStep + j * x.columnStep;
        DoubleVector re00 = zero(SPECIES);
        DoubleVector im00 = zero(SPECIES);
        DoubleVector re10 = zero(SPECIES);
        DoubleVector im10 = zero(SPECIES);
        DoubleVector re01 = zero(SPECIES);
        DoubleVector im01 = zero(SPECIES);
        DoubleVector re11 = zero(SPECIES);
        DoubleVector im11 = zero(SPECIES);

        for (int p = row; p != pivot; p += fStep, q += xStep) {
          int at = q & INDEX_MASK;
          DoubleVector xRe0 = fromArray(SPECIES, out, at);
          DoubleVector xIm0 = fromArray(SPECIES, out, at + WIDTH);
          at = (q + xNext) & INDEX_MASK;
          DoubleVector xRe1 = fromArray(SPECIES, out, at);
          DoubleVector xIm1 = fromArray(SPECIES, out, at + WIDTH);
          at = p & INDEX_MASK;
          DoubleVector v = fromArray(SPECIES, f, at);
          re00 = v.fma(xRe0, re00);
          im00 = v.fma(xIm0, im00);
          re01 = v.fma(xRe1, re01);
          im01 = v.fma(xIm1, im01);
          v = fromArray(SPECIES, f, at + WIDTH);
          if (conjugate) {
            v = v.neg();
          }
          im00 = v.fma(xRe0, im00);
          im01 = v.fma(xRe1, im01);
          v = v.neg();
          re00 = v.fma(xIm0, re00);
          re01 = v.fma(xIm1, re01);
          if (p < 0) {
            // Never taken; it keeps the sums in 16 registers, as in SquareTiles.
            throw new IndexOutOfBoundsException(p);
          }
          at = (p + fNext) & INDEX_MASK;
          v = fromArray(SPECIES, f, at);
          re10 = v.fma(xRe0, re10);
          im10 = v.fma(xIm0, im10);
          re11 = v.fma(xRe1, re11);
          im11 = v.fma(xIm1, im11);
          v = fromArray(SPECIES, f, at + WIDTH);
          if (conjugate) {
            v = v.neg();
          }
          im10 = v.fma(xRe0, im10);
          im11 = v.fma(xRe1, im11);
          v = v.neg();
          re10 = v.fma(xIm0, re10);
          re11 = v.fma(xIm1, re11);
        }
        int at = (q + toInput) & INDEX_MASK;
        re00 = fromArray(SPECIES, in, at).sub(re00).mul(inverse0);
        im00 = fromArray(SPECIES, in, at + WIDTH).sub(im00).mul(inverse0);
        at = (q + toInput + xDown) & INDEX_MASK;
        re10 = belowRe.fma(re00, belowIm.fma(im00, fromArray(SPECIES, in, at).sub(re10)));
        im10 =
            belowRe.fma(im00, fromArray(SPECIES, in, at + WIDTH).sub(im10)).sub(belowIm.mul(re00));
        at = (q + toInput + xNext) & INDEX_MASK;
        re01 = fromArray(SPECIES, in, at).sub(re01).mul(inverse0);
        im01 = fromArray(SPECIES, in, at + WIDTH).sub(im01).mul(inverse0);
        at = (q + toInput + xDown + xNext) & INDEX_MASK;
        re11 = belowRe.fma(re01, belowIm.fma(im01, fromArray(SPECIES, in, at).sub(re11)));
        im11 =
            belowRe.fma(im01, fromArray(SPECIES, in, at + WIDTH).sub(im11)).sub(belowIm.mul(re01));
        // The second row goes first: at an odd edge it is meaningless, and the first overwrites it.
        at = (q + xDown) & INDEX_MASK;
        re10.mul(inverse1).intoArray(out, at);
        im10.mul(inverse1).intoArray(out, at + WIDTH);
        at = (q + xDown + xNext) & INDEX_MASK;
        re11.mul(inverse1).intoArray(out, at);
        im11.mul(inverse1).intoArray(out, at + WIDTH);
        at = q & INDEX_MASK;
        re00.intoArray(out, at);
        im00.intoArray(out, at + WIDTH);
        at = (q + xNext) & INDEX_MASK;
        re01.intoArray(out, at);
        im01.intoArray(out, at + WIDTH);
      }
      if (++block == blocks) {
        block = 0;
        i += 2;
      }
    }
  }
}
