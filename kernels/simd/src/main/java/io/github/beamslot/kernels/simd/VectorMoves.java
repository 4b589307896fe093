package io.github.beamslot.kernels.simd;

import static io.github.beamslot.kernels.simd.VectorLanes.SPECIES;
import static io.github.beamslot.kernels.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The loops of {@link VectorLanes} that move numbers between lanes. */
final class VectorMoves {
  /** Java 17 has no fast masked loads or stores, so masks are only compared and blended. */
  private static final double[] LANE_NUMBERS = new double[WIDTH];

  static {
    for (int lane = 0; lane < WIDTH; lane++) {
      LANE_NUMBERS[lane] = lane;
    }
  }

  private VectorMoves() {}

  static void sumLanes(View from, int entries, int terms, double[] to, int start, int firstLane) {
    double[] in = from.data;
    int imaginary = from.imaginary;
    int termStep = from.columnStep;
    int span = terms * termStep;
    int rowStep = from.rowStep;
    VectorMask<Double> kept =
        fromArray(SPECIES, LANE_NUMBERS, 0).lt(broadcast(SPECIES, (double) firstLane));
    for (int p = from.start, end = p + entries * rowStep, q = start; p != end; p += rowStep) {
      DoubleVector re = zero(SPECIES);
      DoubleVector im = re;
      for (int term = p; term != p + span; term += termStep) {
        re = re.add(fromArray(SPECIES, in, term));
        im = im.add(fromArray(SPECIES, in, term + imaginary));
      }
      re.blend(fromArray(SPECIES, to, q), kept).intoArray(to, q);
      im.blend(fromArray(SPECIES, to, q + WIDTH), kept).intoArray(to, q + WIDTH);
      q += 2 * WIDTH;
    }
  }

  /** One lane needs no blend, which would wait for the store of the lane before. */
  static void sumLane(View from, int entries, int terms, double[] to, int start, int lane) {
    double[] in = from.data;
    int imaginary = from.imaginary;
    int termStep = from.columnStep;
    int span = terms * termStep;
    int rowStep = from.rowStep;
    int p = from.start + lane;
    for (int end = p + entries * rowStep, q = start + lane; p != end; p += rowStep) {
      double re = 0;
      double im = 0;
      for (int term = p; term != p + span; term += termStep) {
        re += in[term];
        im += in[term + imaginary];
      }
      to[q] = re;
      to[q + WIDTH] = im;
      q += 2 * WIDTH;
    }
  }

  static void takeAdjoint(View from, int rows, int columns, int firstLane, int endLane, View to) {
    double[] in = from.data;
    double[] out = to.data;
    int step = from.rowStep;
    DoubleVector offCentre =
        fromArray(SPECIES, LANE_NUMBERS, 0)
            .sub(broadcast(SPECIES, 0.5 * (firstLane + endLane - 1)));
    VectorMask<Double> taken = offCentre.abs().lt(broadcast(SPECIES, 0.5 * (endLane - firstLane)));
    DoubleVector zero = zero(SPECIES);
    for (int j = 0; j < columns; j++) {
      int q = to.start + j * to.rowStep;
      for (int p = from.start + j * from.columnStep, end = p + rows * step; p != end; p += step) {
        DoubleVector re = fromArray(SPECIES, in, p);
        DoubleVector im = fromArray(SPECIES, in, p + WIDTH);
        re.intoArray(out, q);
        im.neg().intoArray(out, q + to.imaginary);
        re.blend(zero, taken).intoArray(in, p);
        im.blend(zero, taken).intoArray(in, p + WIDTH);
        q += to.columnStep;
      }
    }
  }

  static void replicate(View from, int rows, double[] to, int start) {
    double[] in = from.data;
    int step = from.rowStep;
    int imaginary = from.imaginary;
    for (int p = from.start, end = p + rows * step, q = start; p != end; p += step) {
      broadcast(SPECIES, in[p]).intoArray(to, q);
      broadcast(SPECIES, in[p + imaginary]).intoArray(to, q + WIDTH);
      q += 2 * WIDTH;
    }
  }
}
