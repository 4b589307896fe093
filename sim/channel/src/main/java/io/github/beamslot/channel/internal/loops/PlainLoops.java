package io.github.beamslot.channel.internal.loops;

import static io.github.beamslot.channel.internal.loops.Planes.ORIGIN;

import java.util.Arrays;

/** The definition of the loops, and what runs where the Vector API does not. */
class PlainLoops implements Loops {
  /** Adding this and taking it away rounds to a whole number. */
  static final double ROUNDER = 0x1.8p52;

  static final int TERMS = 8;

  /** Taylor's series of cos(pi x / 2) and of sin(pi x / 2) / x, in x^2, for |x| up to 1/2. */
  static final double[] COSINE = taylor(0);

  static final double[] SINE = taylor(1);

  private static double[] taylor(int lowestPower) {
    double[] coefficients = new double[TERMS];
    double term = lowestPower == 0 ? 1 : Math.PI / 2;
    for (int k = coefficients.length - 1, power = lowestPower; k >= 0; k--, power += 2) {
      coefficients[k] = term;
      term *= -Math.PI * Math.PI / 4 / ((power + 1) * (power + 2));
    }
    return coefficients;
  }

  @Override
  public int lanes() {
    return 1;
  }

  /** Takes a quarter of the angle, where the series are short, and doubles it twice. */
  @Override
  public void sinCos(double[] cos, double[] sin, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = cos[i] - ((cos[i] + ROUNDER) - ROUNDER);
      double c = horner(COSINE, x * x);
      double s = horner(SINE, x * x) * x;
      double halfCos = (c - s) * (c + s);
      double halfSin = (c + c) * s;
      cos[i] = (halfCos - halfSin) * (halfCos + halfSin);
      sin[i] = (halfCos + halfCos) * halfSin;
    }
  }

  @Override
  public void polynomial(double[] coefficients, double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = horner(coefficients, values[i]);
    }
  }

  static double horner(double[] coefficients, double x) {
    double sum = coefficients[0];
    for (int k = 1; k < coefficients.length; k++) {
      sum = sum * x + coefficients[k];
    }
    return sum;
  }

  @Override
  public void phasors(double[] a, double[] b, int count, double[] p, double[] q, Planes out) {
    for (int i = 0, at = ORIGIN; i < count; i++) {
      for (int j = 0; j < p.length; j++) {
        out.re[at++] = p[j] * a[i] + q[j] * b[i];
      }
    }
    sinCos(out.re, out.im, ORIGIN, ORIGIN + count * p.length);
  }

  @Override
  public void multiply(
      double[][] a, int first, int from, int to, Planes b, int width, Planes out, int at) {
    for (int row = 0, start = ORIGIN + at; row < ROWS; row++, start += width) {
      Arrays.fill(out.re, start, start + width, 0);
      Arrays.fill(out.im, start, start + width, 0);
      for (int k = from; k < to; k++) {
        double weight = a[first + row][k];
        for (int j = 0, source = ORIGIN + k * width; j < width; j++) {
          out.re[start + j] += b.re[source + j] * weight;
          out.im[start + j] += b.im[source + j] * weight;
        }
      }
    }
  }
}
