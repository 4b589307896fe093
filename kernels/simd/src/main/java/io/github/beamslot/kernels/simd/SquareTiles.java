package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.LaneBatch.INDEX_MASK;
import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * Products in tiles of 2 x 2, which fit 16 registers. At an odd edge the step to the second row or
 * column is 0: the tile computes an entry twice, and needs no branch.
 */
final class SquareTiles {
  private SquareTiles() {}

  static void multiply(View a, View b, View c, Product shape, int fromColumn) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    boolean conjugate = shape.conjugatesRight;
    int xStep = a.columnStep;
    int yStep = b.rowStep;
    int zIm = c.imaginary;
    for (int repeat = 0; repeat < shape.repeats; repeat++) {
      for (int j = fromColumn; j < shape.columns; j += 2) {
        int secondColumn = Math.min(1, shape.columns - 1 - j);
        int yNext = secondColumn * b.columnStep;
        int zRight = secondColumn * c.columnStep;
        int yStart = b.start + repeat * b.repeatStep + j * b.columnStep;
        int yEnd = yStart + shape.depth * yStep;
        int xStart = a.start + repeat * a.repeatStep;
        int zStart = c.start + repeat * c.repeatStep + j * c.columnStep;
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
          for (int q = yStart; q != yEnd; q += yStep, p += xStep) {
            int at = q & INDEX_MASK;
            DoubleVector yRe0 = fromArray(SPECIES, y, at);
            DoubleVector yIm0 = fromArray(SPECIES, y, at + WIDTH);
            at = (q + yNext) & INDEX_MASK;
            DoubleVector yRe1 = fromArray(SPECIES, y, at);
            DoubleVector yIm1 = fromArray(SPECIES, y, at + WIDTH);
            if (conjugate) {
              yIm0 = yIm0.neg();
              yIm1 = yIm1.neg();
            }
            at = p & INDEX_MASK;
            DoubleVector v = fromArray(SPECIES, x, at);
            re00 = v.fma(yRe0, re00);
            im00 = v.fma(yIm0, im00);
            re01 = v.fma(yRe1, re01);
            im01 = v.fma(yIm1, im01);
            v = fromArray(SPECIES, x, at + WIDTH);
            im00 = v.fma(yRe0, im00);
            im01 = v.fma(yRe1, im01);
            v = v.neg();
            re00 = v.fma(yIm0, re00);
            re01 = v.fma(yIm1, re01);
            if (p < 0) {
              // Never taken. A branch stops the JIT from loading both rows first, which spills a
              // sum.
              throw new IndexOutOfBoundsException(p);
            }
            at = (at + xNext) & INDEX_MASK;
            v = fromArray(SPECIES, x, at);
            re10 = v.fma(yRe0, re10);
            im10 = v.fma(yIm0, im10);
            re11 = v.fma(yRe1, re11);
            im11 = v.fma(yIm1, im11);
            v = fromArray(SPECIES, x, at + WIDTH);
            im10 = v.fma(yRe0, im10);
            im11 = v.fma(yRe1, im11);
            v = v.neg();
            re10 = v.fma(yIm0, re10);
            re11 = v.fma(yIm1, re11);
          }
          int z0 = zStart + i * c.rowStep;
          int z1 = z0 + secondRow * c.rowStep;
          DoubleVector reScale = broadcast(SPECIES, shape.realScale);
          DoubleVector imScale = broadcast(SPECIES, shape.imaginaryScale);
          if (shape.adds) {
            re00 = re00.fma(reScale, fromArray(SPECIES, z, z0));
            im00 = im00.fma(imScale, fromArray(SPECIES, z, z0 + zIm));
            re10 = re10.fma(reScale, fromArray(SPECIES, z, z1));
            im10 = im10.fma(imScale, fromArray(SPECIES, z, z1 + zIm));
            re01 = re01.fma(reScale, fromArray(SPECIES, z, z0 + zRight));
            im01 = im01.fma(imScale, fromArray(SPECIES, z, z0 + zRight + zIm));
            re11 = re11.fma(reScale, fromArray(SPECIES, z, z1 + zRight));
            im11 = im11.fma(imScale, fromArray(SPECIES, z, z1 + zRight + zIm));
          } else {
            re00 = re00.mul(reScale);
            im00 = im00.mul(imScale);
            re10 = re10.mul(reScale);
            im10 = im10.mul(imScale);
            re01 = re01.mul(reScale);
            im01 = im01.mul(imScale);
            re11 = re11.mul(reScale);
            im11 = im11.mul(imScale);
          }
          re00.intoArray(z, z0);
          im00.intoArray(z, z0 + zIm);
          re10.intoArray(z, z1);
          im10.intoArray(z, z1 + zIm);
          re01.intoArray(z, z0 + zRight);
          im01.intoArray(z, z0 + zRight + zIm);
          re11.intoArray(z, z1 + zRight);
          im11.intoArray(z, z1 + zRight + zIm);
        }
      }
    }
  }
}
