package io.github.beamslot.kernels.simd;

import java.util.Arrays;

/** The operations that touch only diagonals. */
final class Diagonals {
  /** A running product within these bounds can take any pivot without overflow or underflow. */
  private static final double SMALL = 1e-100;

  private static final double LARGE = 1e100;

  private Diagonals() {}

  static void identity(LaneBatch out) {
    int first = out.start(0);
    Arrays.fill(out.data, first, first + out.blockStep, 0);
    for (int i = 0, entry = first; i < out.rows(); i++, entry += out.diagonalStep()) {
      Arrays.fill(out.data, entry, entry + out.width, 1);
    }
    for (int done = 1; done < out.blocks; done *= 2) {
      int length = Math.min(done, out.blocks - done) * out.blockStep;
      System.arraycopy(out.data, first, out.data, out.start(done), length);
    }
  }

  static void add(double[] shifts, LaneBatch a) {
    for (int k = 0; k < a.count(); k++) {
      int corner = a.corner(k);
      for (int i = 0; i < a.rows(); i++) {
        a.data[corner + i * a.diagonalStep()] += shifts[k];
      }
    }
  }

  static void trace(LaneBatch a, double[] out) {
    int step = a.diagonalStep();
    for (int k = 0; k < a.count(); k++) {
      double sum = 0;
      for (int entry = a.corner(k), end = entry + a.rows() * step; entry != end; entry += step) {
        sum += a.data[entry];
      }
      out[k] = sum;
    }
  }

  static void logDeterminant(LaneBatch factor, double[] out) {
    int step = factor.diagonalStep();
    for (int k = 0; k < factor.count(); k++) {
      double sum = 0;
      double product = 1;
      int entry = factor.corner(k);
      int end = entry + factor.rows() * step;
      do {
        product *= factor.data[entry];
        if (product < SMALL || product > LARGE) {
          sum += Math.log(product);
          product = 1;
        }
        entry += step;
      } while (entry != end);
      out[k] = 2 * (sum + Math.log(product));
    }
  }
}
