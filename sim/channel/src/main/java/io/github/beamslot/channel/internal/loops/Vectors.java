package io.github.beamslot.channel.internal.loops;

import java.util.Arrays;

/**
 * Loops over arrays that the JIT vectorises by itself, as it does only while they are small and
 * index all arrays alike.
 */
public final class Vectors {
  private Vectors() {}

  /** Sets {@code sum} to the weighted sum of the first {@code count} vectors, in a fixed order. */
  public static void combine(double[][] vectors, double[] weights, int count, double[] sum) {
    Arrays.fill(sum, 0);
    int v = 0;
    for (; v + 4 <= count; v += 4) {
      addFour(vectors, weights, v, sum);
    }
    for (; v < count; v++) {
      addOne(vectors[v], weights[v], sum);
    }
  }

  /** Sets out = scale a. */
  public static void scale(double scale, double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i];
    }
  }

  /** Sets out = scaleA a + scaleB b. */
  public static void mix(
      double scaleA, double[] a, double scaleB, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scaleA * a[i] + scaleB * b[i];
    }
  }

  /** Sets out = a b, entry by entry. */
  public static void multiply(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Sets out = a b + sign c d, entry by entry. */
  public static void products(
      double[] a, double[] b, double sign, double[] c, double[] d, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i] + sign * c[i] * d[i];
    }
  }

  /** Sets out = the square root of (offset + scale a). */
  public static void root(double offset, double scale, double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.sqrt(offset + scale * a[i]);
    }
  }

  /** Sets out = offset + scale a. */
  public static void shift(double offset, double scale, double[] a, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = offset + scale * a[i];
    }
  }

  /** Takes one step of Chebyshev's recurrence: the next value is 2 x value - before. */
  public static void chebyshevStep(double[] x, double[] before, double[] value, int count) {
    for (int i = 0; i < count; i++) {
      double current = value[i];
      double next = 2 * x[i] * current - before[i];
      before[i] = current;
      value[i] = next;
    }
  }

  private static void addFour(double[][] vectors, double[] weights, int first, double[] sum) {
    double[] a = vectors[first];
    double[] b = vectors[first + 1];
    double[] c = vectors[first + 2];
    double[] d = vectors[first + 3];
    double wa = weights[first];
    double wb = weights[first + 1];
    double wc = weights[first + 2];
    double wd = weights[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  private static void addOne(double[] vector, double weight, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * vector[i];
    }
  }
}
