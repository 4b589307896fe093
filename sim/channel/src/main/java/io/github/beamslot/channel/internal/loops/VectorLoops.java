package io.github.beamslot.channel.internal.loops;

import static io.github.beamslot.channel.internal.loops.Planes.ORIGIN;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the Vector API. No vector passes between methods, or it might become an object. */
final class VectorLoops extends PlainLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void sinCos(double[] cos, double[] sin, int from, int to) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      sinCos(cos, sin, i);
    }
    super.sinCos(cos, sin, end, to);
  }

  private static void sinCos(double[] cos, double[] sin, int i) {
    DoubleVector turns = DoubleVector.fromArray(SPECIES, cos, i);
    DoubleVector x = turns.sub(turns.add(ROUNDER).sub(ROUNDER));
    DoubleVector square = x.mul(x);
    DoubleVector c = DoubleVector.broadcast(SPECIES, COSINE[0]);
    DoubleVector s = DoubleVector.broadcast(SPECIES, SINE[0]);
    for (int k = 1; k < TERMS; k++) {
      c = c.mul(square).add(COSINE[k]);
      s = s.mul(square).add(SINE[k]);
    }
    s = s.mul(x);
    DoubleVector halfCos = c.sub(s).mul(c.add(s));
    DoubleVector halfSin = c.add(c).mul(s);
    halfCos.sub(halfSin).mul(halfCos.add(halfSin)).intoArray(cos, i);
    halfCos.add(halfCos).mul(halfSin).intoArray(sin, i);
  }

  @Override
  public void polynomial(double[] coefficients, double[] values, int count) {
    int i = 0;
    for (; i + 4 * LANES <= count; i += 4 * LANES) {
      horner(coefficients, values, i);
    }
    for (; i < count; i++) {
      values[i] = horner(coefficients, values[i]);
    }
  }

  /** Takes four vectors, since each step must wait for the one before. */
  private static void horner(double[] coefficients, double[] values, int i) {
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, values, i);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, values, i + LANES);
    DoubleVector x2 = DoubleVector.fromArray(SPECIES, values, i + 2 * LANES);
    DoubleVector x3 = DoubleVector.fromArray(SPECIES, values, i + 3 * LANES);
    DoubleVector sum0 = DoubleVector.broadcast(SPECIES, coefficients[0]);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int k = 1; k < coefficients.length; k++) {
      DoubleVector coefficient = DoubleVector.broadcast(SPECIES, coefficients[k]);
      sum0 = sum0.mul(x0).add(coefficient);
      sum1 = sum1.mul(x1).add(coefficient);
      sum2 = sum2.mul(x2).add(coefficient);
      sum3 = sum3.mul(x3).add(coefficient);
    }
    sum0.intoArray(values, i);
    sum1.intoArray(values, i + LANES);
    sum2.intoArray(values, i + 2 * LANES);
    sum3.intoArray(values, i + 3 * LANES);
  }

  @Override
  public void phasors(double[] a, double[] b, int count, double[] p, double[] q, Planes out) {
    for (int j = 0; j < p.length; j += LANES) {
      angles(a, b, count, p, q, j, out.re);
    }
    sinCos(out.re, out.im, ORIGIN, ORIGIN + count * p.length);
  }

  private static void angles(
      double[] a, double[] b, int count, double[] p, double[] q, int j, double[] out) {
    DoubleVector first = DoubleVector.fromArray(SPECIES, p, j);
    DoubleVector second = DoubleVector.fromArray(SPECIES, q, j);
    for (int i = 0; i < count; i++) {
      first.mul(a[i]).add(second.mul(b[i])).intoArray(out, ORIGIN + i * p.length + j);
    }
  }

  @Override
  public void multiply(
      double[][] a, int first, int from, int to, Planes b, int width, Planes out, int at) {
    for (int j = ORIGIN; j < ORIGIN + width; j += LANES) {
      tile(a, first, from, to, b, j, width, out, at + j);
    }
  }

  private static void tile(
      double[][] a, int first, int from, int to, Planes b, int j, int width, Planes out, int at) {
    double[] a0 = a[first];
    double[] a1 = a[first + 1];
    double[] a2 = a[first + 2];
    double[] a3 = a[first + 3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector re0 = zero;
    DoubleVector re1 = zero;
    DoubleVector re2 = zero;
    DoubleVector re3 = zero;
    DoubleVector im0 = zero;
    DoubleVector im1 = zero;
    DoubleVector im2 = zero;
    DoubleVector im3 = zero;
    for (int k = from; k < to; k++) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, b.re, k * width + j);
      DoubleVector im = DoubleVector.fromArray(SPECIES, b.im, k * width + j);
      DoubleVector weight = DoubleVector.broadcast(SPECIES, a0[k]);
      re0 = re.mul(weight).add(re0);
      im0 = im.mul(weight).add(im0);
      weight = DoubleVector.broadcast(SPECIES, a1[k]);
      re1 = re.mul(weight).add(re1);
      im1 = im.mul(weight).add(im1);
      weight = DoubleVector.broadcast(SPECIES, a2[k]);
      re2 = re.mul(weight).add(re2);
      im2 = im.mul(weight).add(im2);
      weight = DoubleVector.broadcast(SPECIES, a3[k]);
      re3 = re.mul(weight).add(re3);
      im3 = im.mul(weight).add(im3);
    }
    re0.intoArray(out.re, at);
    im0.intoArray(out.im, at);
    re1.intoArray(out.re, at + width);
    im1.intoArray(out.im, at + width);
    re2.intoArray(out.re, at + 2 * width);
    im2.intoArray(out.im, at + 2 * width);
    re3.intoArray(out.re, at + 3 * width);
    im3.intoArray(out.im, at + 3 * width);
  }
}
