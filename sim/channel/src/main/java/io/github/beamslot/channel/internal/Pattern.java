package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Loops;
import io.github.beamslot.channel.internal.loops.Vectors;
import java.util.Arrays;

/** One antenna's field strength, towards many unit vectors in its panel's frame at once. */
final class Pattern {
  private static final double BEAMWIDTH_RAD = Math.toRadians(65);
  private static final double PEAK_DB = 8;
  private static final double DEPTH_DB = 30;

  /** At any wider azimuth the element is at its floor: this is 104 degrees. */
  private static final double LEAST_COSINE = -0.25;

  /** The series of 12 (a / beamwidth)^2 in 1 - cos(a / 4), for a up to 104 degrees. */
  private static final double[] LOSS_DB = lossSeries(12);

  /** The series of the element's amplitude in its loss less half the depth, in dB. */
  private static final double[] AMPLITUDE = amplitudeSeries(22);

  private final AntennaArray array;
  private final double[] first;
  private final double[] second;

  /** Makes room for up to so many directions, a multiple of {@link Loops#BLOCK}. */
  Pattern(AntennaArray array, int capacity) {
    this.array = array;
    first = new double[capacity];
    second = new double[capacity];
  }

  /** Gives the field strengths. They are real, as phases refer to the sub-array's centre. */
  void amplitudes(double[] x, double[] y, double[] z, double[] amplitudes, int count) {
    if (array.directional()) {
      element(x, y, amplitudes, count);
    } else {
      Arrays.fill(amplitudes, 1);
    }
    line(array.subarrayRows(), z, array.steering(), amplitudes, count);
    line(array.subarrayColumns(), y, 0, amplitudes, count);
  }

  /** Table 7.3-1. The limits of 30 dB on each cut follow from that on their sum. */
  private void element(double[] x, double[] y, double[] out, int count) {
    double[] elevation = first;
    Vectors.products(x, x, 1, y, y, elevation, count);
    Vectors.root(Double.MIN_NORMAL, 1, elevation, elevation, count);
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(LEAST_COSINE, x[i] / elevation[i]);
    }
    cosinesToLossDb(elevation, count);
    cosinesToLossDb(out, count);
    for (int i = 0; i < count; i++) {
      out[i] = Math.min(out[i] + elevation[i], DEPTH_DB) - DEPTH_DB / 2;
    }
    Loops.BEST.polynomial(AMPLITUDE, out, count);
  }

  private static void cosinesToLossDb(double[] values, int count) {
    Vectors.root(0.5, 0.5, values, values, count);
    Vectors.root(0.5, 0.5, values, values, count);
    Vectors.shift(1, -1, values, values, count);
    Loops.BEST.polynomial(LOSS_DB, values, count);
  }

  /** Multiplies by sin(n a) / (sqrt(n) sin a), by a recurrence that is safe at sin a = 0. */
  private void line(
      int elements, double[] cosines, double steering, double[] amplitudes, int count) {
    if (elements == 1) {
      return;
    }
    double spacing = array.spacing();
    double[] cos = first;
    double[] before = second;
    Vectors.shift(-steering * spacing / 2, spacing / 2, cosines, cos, count);
    Loops.BEST.sinCos(cos, before, 0, count);
    Arrays.fill(before, 0);
    Vectors.scale(1 / Math.sqrt(elements), amplitudes, amplitudes, count);
    for (int n = 1; n < elements; n++) {
      Vectors.chebyshevStep(cos, before, amplitudes, count);
    }
  }

  /** Uses acos(1 - u)^2 = 2 times the sum over n from 1 of (2 u)^n / (n^2 C(2n, n)). */
  private static double[] lossSeries(int degree) {
    double[] coefficients = new double[degree + 1];
    double term = 2 * 12 * 16 / (BEAMWIDTH_RAD * BEAMWIDTH_RAD);
    for (int n = 1; n <= degree; n++) {
      term *= n / (2.0 * n - 1);
      coefficients[degree - n] = term / (n * n);
    }
    return coefficients;
  }

  private static double[] amplitudeSeries(int degree) {
    double[] coefficients = new double[degree + 1];
    double term = Decibels.toRatio((PEAK_DB - DEPTH_DB / 2) / 2);
    for (int n = 0; n <= degree; n++) {
      coefficients[degree - n] = term;
      term *= -Math.log(10) / 20 / (n + 1);
    }
    return coefficients;
  }
}
