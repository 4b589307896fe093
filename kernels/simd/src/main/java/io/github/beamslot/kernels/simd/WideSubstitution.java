package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.LaneBatch.INDEX_MASK;
import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * Triangular solves in tiles of 2 x 4, which need 32 registers and round as those of {@link
 * VectorTriangles} do. Four columns stay in the first cache while the factor comes from the second.
 */
final class WideSubstitution {
  private WideSubstitution() {}

  /** Solves for the columns before {@code toColumn}, a multiple of 4. */
  static void substitute(
      View l, boolean conjugate, View b, View x, int order, int toColumn, int blocks) {
    double[] f = l.data;
    double[] in = b.data;
    double[] out = x.data;
    int fStep = l.columnStep;
    int xStep = x.rowStep;
    int xNext = x.columnStep;
    int toInput = b.start - x.start;
    for (int strip = 0; strip < blocks * toColumn; strip += 4) {
      int block = strip / toColumn;
      int j = strip - block * toColumn;
      for (int i = 0; i < order; i += 2) {
        int secondRow = Math.min(1, order - 1 - i);
        int fNext = secondRow * l.rowStep;
        int p = l.start + block * l.repeatStep + i * l.rowStep;
        int pivot = p + i * fStep;
        int q = x.start + block * x.repeatStep + j * xNext;
        DoubleVector re00 = zero(SPECIES);
        DoubleVector im00 = zero(SPECIES);
        DoubleVector re10 = zero(SPECIES);
        DoubleVector im10 = zero(SPECIES);
        DoubleVector re01 = zero(SPECIES);
        DoubleVector im01 = zero(SPECIES);
        DoubleVector re11 = zero(SPECIES);
        DoubleVector im11 = zero(SPECIES);
        DoubleVector re02 = zero(SPECIES);
        DoubleVector im02 = zero(SPECIES);
        DoubleVector re12 = zero(SPECIES);
        DoubleVector im12 = zero(SPECIES);
        DoubleVector re03 = zero(SPECIES);
        DoubleVector im03 = zero(SPECIES);
        DoubleVector re13 = zero(SPECIES);
        DoubleVector im13 = zero(SPECIES);
        for (; p != pivot; p += fStep, q += xStep) {
          int at = p & INDEX_MASK;
          DoubleVector fRe0 = fromArray(SPECIES, f, at);
          DoubleVector fIm0 = fromArray(SPECIES, f, at + WIDTH);
          at = (p + fNext) & INDEX_MASK;
          DoubleVector fRe1 = fromArray(SPECIES, f, at);
          DoubleVector fIm1 = fromArray(SPECIES, f, at + WIDTH);
          if (conjugate) {
            fIm0 = fIm0.neg();
            fIm1 = fIm1.neg();
          }
          DoubleVector minus0 = fIm0.neg();
          DoubleVector minus1 = fIm1.neg();
          at = q & INDEX_MASK;
          DoubleVector xRe = fromArray(SPECIES, out, at);
          DoubleVector xIm = fromArray(SPECIES, out, at + WIDTH);
          re00 = xIm.fma(minus0, xRe.fma(fRe0, re00));
          im00 = xRe.fma(fIm0, xIm.fma(fRe0, im00));
          re10 = xIm.fma(minus1, xRe.fma(fRe1, re10));
          im10 = xRe.fma(fIm1, xIm.fma(fRe1, im10));
          at = (at + xNext) & INDEX_MASK;
          xRe = fromArray(SPECIES, out, at);
          xIm = fromArray(SPECIES, out, at + WIDTH);
          re01 = xIm.fma(minus0, xRe.fma(fRe0, re01));
          im01 = xRe.fma(fIm0, xIm.fma(fRe0, im01));
          re11 = xIm.fma(minus1, xRe.fma(fRe1, re11));
          im11 = xRe.fma(fIm1, xIm.fma(fRe1, im11));
          at = (at + xNext) & INDEX_MASK;
          xRe = fromArray(SPECIES, out, at);
          xIm = fromArray(SPECIES, out, at + WIDTH);
          re02 = xIm.fma(minus0, xRe.fma(fRe0, re02));
          im02 = xRe.fma(fIm0, xIm.fma(fRe0, im02));
          re12 = xIm.fma(minus1, xRe.fma(fRe1, re12));
          im12 = xRe.fma(fIm1, xIm.fma(fRe1, im12));
          at = (at + xNext) & INDEX_MASK;
          xRe = fromArray(SPECIES, out, at);
          xIm = fromArray(SPECIES, out, at + WIDTH);
          re03 = xIm.fma(minus0, xRe.fma(fRe0, re03));
          im03 = xRe.fma(fIm0, xIm.fma(fRe0, im03));
          re13 = xIm.fma(minus1, xRe.fma(fRe1, re13));
          im13 = xRe.fma(fIm1, xIm.fma(fRe1, im13));
        }
        int xDown = secondRow * xStep;
        DoubleVector inverse0 = broadcast(SPECIES, 1).div(fromArray(SPECIES, f, pivot));
        DoubleVector inverse1 =
            broadcast(SPECIES, 1).div(fromArray(SPECIES, f, pivot + fNext + secondRow * fStep));
        DoubleVector belowRe = fromArray(SPECIES, f, pivot + fNext).neg();
        DoubleVector belowIm = fromArray(SPECIES, f, pivot + fNext + WIDTH);
        if (conjugate) {
          belowIm = belowIm.neg();
        }
        // The second row goes first: at an odd edge it is meaningless, and the first overwrites it.
        re00 = fromArray(SPECIES, in, q + toInput).sub(re00).mul(inverse0);
        im00 = fromArray(SPECIES, in, q + toInput + WIDTH).sub(im00).mul(inverse0);
        re10 = fromArray(SPECIES, in, q + toInput + xDown).sub(re10);
        im10 = fromArray(SPECIES, in, q + toInput + xDown + WIDTH).sub(im10);
        re10 = belowRe.fma(re00, belowIm.fma(im00, re10));
        im10 = belowRe.fma(im00, im10).sub(belowIm.mul(re00));
        re10.mul(inverse1).intoArray(out, q + xDown);
        im10.mul(inverse1).intoArray(out, q + xDown + WIDTH);
        re00.intoArray(out, q);
        im00.intoArray(out, q + WIDTH);
        q += xNext;
        re01 = fromArray(SPECIES, in, q + toInput).sub(re01).mul(inverse0);
        im01 = fromArray(SPECIES, in, q + toInput + WIDTH).sub(im01).mul(inverse0);
        re11 = fromArray(SPECIES, in, q + toInput + xDown).sub(re11);
        im11 = fromArray(SPECIES, in, q + toInput + xDown + WIDTH).sub(im11);
        re11 = belowRe.fma(re01, belowIm.fma(im01, re11));
        im11 = belowRe.fma(im01, im11).sub(belowIm.mul(re01));
        re11.mul(inverse1).intoArray(out, q + xDown);
        im11.mul(inverse1).intoArray(out, q + xDown + WIDTH);
        re01.intoArray(out, q);
        im01.intoArray(out, q + WIDTH);
        q += xNext;
        re02 = fromArray(SPECIES, in, q + toInput).sub(re02).mul(inverse0);
        im02 = fromArray(SPECIES, in, q + toInput + WIDTH).sub(im02).mul(inverse0);
        re12 = fromArray(SPECIES, in, q + toInput + xDown).sub(re12);
        im12 = fromArray(SPECIES, in, q + toInput + xDown + WIDTH).sub(im12);
        re12 = belowRe.fma(re02, belowIm.fma(im02, re12));
        im12 = belowRe.fma(im02, im12).sub(belowIm.mul(re02));
        re12.mul(inverse1).intoArray(out, q + xDown);
        im12.mul(inverse1).intoArray(out, q + xDown + WIDTH);
        re02.intoArray(out, q);
        im02.intoArray(out, q + WIDTH);
        q += xNext;
        re03 = fromArray(SPECIES, in, q + toInput).sub(re03).mul(inverse0);
        im03 = fromArray(SPECIES, in, q + toInput + WIDTH).sub(im03).mul(inverse0);
        re13 = fromArray(SPECIES, in, q + toInput + xDown).sub(re13);
        im13 = fromArray(SPECIES, in, q + toInput + xDown + WIDTH).sub(im13);
        re13 = belowRe.fma(re03, belowIm.fma(im03, re13));
        im13 = belowRe.fma(im03, im13).sub(belowIm.mul(re03));
        re13.mul(inverse1).intoArray(out, q + xDown);
        im13.mul(inverse1).intoArray(out, q + xDown + WIDTH);
        re03.intoArray(out, q);
        im03.intoArray(out, q + WIDTH);
      }
    }
  }
}
