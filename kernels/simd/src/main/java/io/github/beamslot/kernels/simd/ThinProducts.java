package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.LaneBatch.INDEX_MASK;
import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * Products of two terms, such as a tall matrix by one of 2 x 2. Setting up a tile would cost more
 * than its arithmetic, so two columns of b stay in registers while the rows of a go by.
 */
final class ThinProducts {
  private ThinProducts() {}

  static void multiply(View a, View b, View c, Product shape) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    boolean adds = shape.adds;
    boolean scales = shape.realScale != 1 || shape.imaginaryScale != 1;
    int xNext = a.columnStep;
    int xStep = a.rowStep;
    int zStep = c.rowStep;
    int zIm = c.imaginary;
    DoubleVector reScale = broadcast(SPECIES, shape.realScale);
    DoubleVector imScale = broadcast(SPECIES, shape.imaginaryScale);
    for (int j = 0; j < shape.columns; j += 2) {
      int secondColumn = Math.min(1, shape.columns - 1 - j);
      int yRight = secondColumn * b.columnStep;
      int zRight = secondColumn * c.columnStep;
      for (int repeat = 0; repeat < shape.repeats; repeat++) {
        int q = b.start + repeat * b.repeatStep + j * b.columnStep;
        int at = q & INDEX_MASK;
        DoubleVector yRe00 = fromArray(SPECIES, y, at);
        DoubleVector yIm00 = fromArray(SPECIES, y, at + WIDTH);
        at = (q + b.rowStep) & INDEX_MASK;
        DoubleVector yRe10 = fromArray(SPECIES, y, at);
        DoubleVector yIm10 = fromArray(SPECIES, y, at + WIDTH);
        at = (q + yRight) & INDEX_MASK;
        DoubleVector yRe01 = fromArray(SPECIES, y, at);
        DoubleVector yIm01 = fromArray(SPECIES, y, at + WIDTH);
        at = (q + b.rowStep + yRight) & INDEX_MASK;
        DoubleVector yRe11 = fromArray(SPECIES, y, at);
        DoubleVector yIm11 = fromArray(SPECIES, y, at + WIDTH);
        if (shape.conjugatesRight) {
          yIm00 = yIm00.neg();
          yIm10 = yIm10.neg();
          yIm01 = yIm01.neg();
          yIm11 = yIm11.neg();
        }
        int p = a.start + repeat * a.repeatStep;
        int out = c.start + repeat * c.repeatStep + j * c.columnStep;
        for (int end = p + shape.rows * xStep; p != end; p += xStep, out += zStep) {
          at = p & INDEX_MASK;
          DoubleVector xRe = fromArray(SPECIES, x, at);
          DoubleVector xIm = fromArray(SPECIES, x, at + WIDTH);
          DoubleVector re0 = xRe.mul(yRe00).sub(xIm.mul(yIm00));
          DoubleVector im0 = xRe.fma(yIm00, xIm.mul(yRe00));
          DoubleVector re1 = xRe.mul(yRe01).sub(xIm.mul(yIm01));
          DoubleVector im1 = xRe.fma(yIm01, xIm.mul(yRe01));
          at = (p + xNext) & INDEX_MASK;
          xRe = fromArray(SPECIES, x, at);
          xIm = fromArray(SPECIES, x, at + WIDTH);
          im0 = xRe.fma(yIm10, xIm.fma(yRe10, im0));
          im1 = xRe.fma(yIm11, xIm.fma(yRe11, im1));
          xIm = xIm.neg();
          re0 = xRe.fma(yRe10, xIm.fma(yIm10, re0));
          re1 = xRe.fma(yRe11, xIm.fma(yIm11, re1));
          if (scales) {
            re0 = re0.mul(reScale);
            im0 = im0.mul(imScale);
            re1 = re1.mul(reScale);
            im1 = im1.mul(imScale);
          }
          if (adds) {
            re0 = re0.add(fromArray(SPECIES, z, out));
            im0 = im0.add(fromArray(SPECIES, z, out + zIm));
            re1 = re1.add(fromArray(SPECIES, z, out + zRight));
            im1 = im1.add(fromArray(SPECIES, z, out + zRight + zIm));
          }
          re0.intoArray(z, out);
          im0.intoArray(z, out + zIm);
          re1.intoArray(z, out + zRight);
          im1.intoArray(z, out + zRight + zIm);
        }
      }
    }
  }
}
