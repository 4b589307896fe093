package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.LaneBatch.INDEX_MASK;
import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * Products in tiles of 2 x 4, which need 32 registers. Four columns of b stay in the first cache
 * while the rows of a come from the second, at half the rate that square tiles would need.
 */
final class WideTiles {
  private WideTiles() {}

  /** Computes the columns before {@code toColumn}, a multiple of 4. */
  static void multiply(View a, View b, View c, Product shape, int toColumn) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    // a conj(b) is the conjugate of conj(a) b, and a has fewer entries to negate.
    boolean conjugate = shape.conjugatesRight;
    double imaginaryScale = conjugate ? -shape.imaginaryScale : shape.imaginaryScale;
    int xStep = a.columnStep;
    int yStep = b.rowStep;
    int yNext = b.columnStep;
    int zNext = c.columnStep;
    int zIm = c.imaginary;
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int j = 0; j < toColumn; j += 4) {
        int yStart = b.start + repeat * b.repeatStep + j * yNext;
        int yEnd = yStart + shape.depth * yStep;
        int xStart = a.start + repeat * a.repeatStep;
        int zStart = c.start + repeat * c.repeatStep + j * zNext;
        for (int i = Math.max(0, j + shape.skew); i < shape.rows; i += 2) {
          int secondRow = Math.min(1, shape.rows - 1 - i);
          int xNext = secondRow * a.rowStep;
          int p = xStart + i * a.rowStep;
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
          for (int q = yStart; q != yEnd; q += yStep, p += xStep) {
            int at = p & INDEX_MASK;
            DoubleVector xRe0 = fromArray(SPECIES, x, at);
            DoubleVector xIm0 = fromArray(SPECIES, x, at + WIDTH);
            at = (p + xNext) & INDEX_MASK;
            DoubleVector xRe1 = fromArray(SPECIES, x, at);
            DoubleVector xIm1 = fromArray(SPECIES, x, at + WIDTH);
            if (conjugate) {
              xIm0 = xIm0.neg();
              xIm1 = xIm1.neg();
            }
            DoubleVector minus0 = xIm0.neg();
            DoubleVector minus1 = xIm1.neg();
            at = q & INDEX_MASK;
            DoubleVector v = fromArray(SPECIES, y, at);
            re00 = v.fma(xRe0, re00);
            im00 = v.fma(xIm0, im00);
            re10 = v.fma(xRe1, re10);
            im10 = v.fma(xIm1, im10);
            v = fromArray(SPECIES, y, at + WIDTH);
            re00 = v.fma(minus0, re00);
            im00 = v.fma(xRe0, im00);
            re10 = v.fma(minus1, re10);
            im10 = v.fma(xRe1, im10);
            at = (at + yNext) & INDEX_MASK;
            v = fromArray(SPECIES, y, at);
            re01 = v.fma(xRe0, re01);
            im01 = v.fma(xIm0, im01);
            re11 = v.fma(xRe1, re11);
            im11 = v.fma(xIm1, im11);
            v = fromArray(SPECIES, y, at + WIDTH);
            re01 = v.fma(minus0, re01);
            im01 = v.fma(xRe0, im01);
            re11 = v.fma(minus1, re11);
            im11 = v.fma(xRe1, im11);
            at = (at + yNext) & INDEX_MASK;
            v = fromArray(SPECIES, y, at);
            re02 = v.fma(xRe0, re02);
            im02 = v.fma(xIm0, im02);
            re12 = v.fma(xRe1, re12);
            im12 = v.fma(xIm1, im12);
            v = fromArray(SPECIES, y, at + WIDTH);
            re02 = v.fma(minus0, re02);
            im02 = v.fma(xRe0, im02);
            re12 = v.fma(minus1, re12);
            im12 = v.fma(xRe1, im12);
            at = (at + yNext) & INDEX_MASK;
            v = fromArray(SPECIES, y, at);
            re03 = v.fma(xRe0, re03);
            im03 = v.fma(xIm0, im03);
            re13 = v.fma(xRe1, re13);
            im13 = v.fma(xIm1, im13);
            v = fromArray(SPECIES, y, at + WIDTH);
            re03 = v.fma(minus0, re03);
            im03 = v.fma(xRe0, im03);
            re13 = v.fma(minus1, re13);
            im13 = v.fma(xRe1, im13);
          }
          int zDown = secondRow * c.rowStep;
          int z0 = zStart + i * c.rowStep;
          int z1 = z0 + zNext;
          int z2 = z1 + zNext;
          int z3 = z2 + zNext;
          DoubleVector reScale = broadcast(SPECIES, shape.realScale);
          DoubleVector imScale = broadcast(SPECIES, imaginaryScale);
          if (shape.adds) {
            re00 = re00.fma(reScale, fromArray(SPECIES, z, z0));
            im00 = im00.fma(imScale, fromArray(SPECIES, z, z0 + zIm));
            re10 = re10.fma(reScale, fromArray(SPECIES, z, z0 + zDown));
            im10 = im10.fma(imScale, fromArray(SPECIES, z, z0 + zDown + zIm));
            re01 = re01.fma(reScale, fromArray(SPECIES, z, z1));
            im01 = im01.fma(imScale, fromArray(SPECIES, z, z1 + zIm));
            re11 = re11.fma(reScale, fromArray(SPECIES, z, z1 + zDown));
            im11 = im11.fma(imScale, fromArray(SPECIES, z, z1 + zDown + zIm));
            re02 = re02.fma(reScale, fromArray(SPECIES, z, z2));
            im02 = im02.fma(imScale, fromArray(SPECIES, z, z2 + zIm));
            re12 = re12.fma(reScale, fromArray(SPECIES, z, z2 + zDown));
            im12 = im12.fma(imScale, fromArray(SPECIES, z, z2 + zDown + zIm));
            re03 = re03.fma(reScale, fromArray(SPECIES, z, z3));
            im03 = im03.fma(imScale, fromArray(SPECIES, z, z3 + zIm));
            re13 = re13.fma(reScale, fromArray(SPECIES, z, z3 + zDown));
            im13 = im13.fma(imScale, fromArray(SPECIES, z, z3 + zDown + zIm));
          } else {
            re00 = re00.mul(reScale);
            im00 = im00.mul(imScale);
            re10 = re10.mul(reScale);
            im10 = im10.mul(imScale);
            re01 = re01.mul(reScale);
            im01 = im01.mul(imScale);
            re11 = re11.mul(reScale);
            im11 = im11.mul(imScale);
            re02 = re02.mul(reScale);
            im02 = im02.mul(imScale);
            re12 = re12.mul(reScale);
            im12 = im12.mul(imScale);
            re03 = re03.mul(reScale);
            im03 = im03.mul(imScale);
            re13 = re13.mul(reScale);
            im13 = im13.mul(imScale);
          }
          re00.intoArray(z, z0);
          im00.intoArray(z, z0 + zIm);
          re10.intoArray(z, z0 + zDown);
          im10.intoArray(z, z0 + zDown + zIm);
          re01.intoArray(z, z1);
          im01.intoArray(z, z1 + zIm);
          re11.intoArray(z, z1 + zDown);
          im11.intoArray(z, z1 + zDown + zIm);
          re02.intoArray(z, z2);
          im02.intoArray(z, z2 + zIm);
          re12.intoArray(z, z2 + zDown);
          im12.intoArray(z, z2 + zDown + zIm);
          re03.intoArray(z, z3);
          im03.intoArray(z, z3 + zIm);
          re13.intoArray(z, z3 + zDown);
          im13.intoArray(z, z3 + zDown + zIm);
        }
      }
    }
  }
}
