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

  private Pattern() {}

  /** Returns the field strengths. They are real, as phases refer to the sub-array's centre. */
  static double[] amplitudes(AntennaArray array, double[] x, double[] y, double[] z) {
    double[] amplitudes = new double[x.length];
    if (array.directional()) {
      element(x, y, amplitudes);
    } else {
      Arrays.fill(amplitudes, 1);
    }
    line(array.subarrayRows(), array.spacing(), z, array.steering(), amplitudes);
    line(array.subarrayColumns(), array.spacing(), y, 0, amplitudes);
    return amplitudes;
  }

  /** Table 7.3-1. The limits of 30 dB on each cut follow from that on their sum. */
  private static void element(double[] x, double[] y, double[] out) {
    int count = x.length;
    double[] elevation = new double[count];
    Vectors.products(x, x, 1, y, y, elevation, count);
    Vectors.root(Double.MIN_NORMAL, 1, elevation, elevation, count);
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(LEAST_COSINE, x[i] / elevation[i]);
    }
    cosinesToLossDb(elevation);
    cosinesToLossDb(out);
    for (int i = 0; i < count; i++) {
      out[i] = Math.min(out[i] + elevation[i], DEPTH_DB) - DEPTH_DB / 2;
    }
    Loops.BEST.polynomial(AMPLITUDE, out, count);
  }

  private static void cosinesToLossDb(double[] values) {
    Vectors.root(0.5, 0.5, values, values, values.length);
    Vectors.root(0.5, 0.5, values, values, values.length);
    Vectors.shift(1, -1, values, values, values.length);
    Loops.BEST.polynomial(LOSS_DB, values, values.length);
  }

  /** Multiplies by sin(n a) / (sqrt(n) sin a), by a recurrence that is safe at sin a = 0. */
  private static void line(
      int elements, double spacing, double[] cosines, double steering, double[] amplitudes) {
    if (elements == 1) {
      return;
    }
    int count = cosines.length;
    double[] cos = new double[count];
    double[] before = new double[count];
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
