package io.github.beamslot.kernels.simd;

import java.util.Arrays;

/** The operations that touch only diagonals. */
final class Diagonals {
  /** A running product within these bounds can take any pivot without overflow or underflow. */
  private static final double SMALL = 1e-100;

  private static final double LARGE = 1e100;

  private Diagonals() {}

  static void identity(LaneBatch out) {
    Arrays.fill(out.data, out.start(0), out.start(out.blocks), 0);
    for (int block = 0; block < out.blocks; block++) {
      for (int i = 0; i < out.rows(); i++) {
        int entry = out.start(block) + i * out.diagonalStep();
        Arrays.fill(out.data, entry, entry + out.width, 1);
      }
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
