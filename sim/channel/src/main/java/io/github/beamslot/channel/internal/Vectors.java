package io.github.beamslot.channel.internal;

import java.util.Arrays;

/** The loop in which channel generation spends its time. */
final class Vectors {
  private Vectors() {}

  /** Sets {@code sum} to the weighted sum of the first {@code count} vectors, in a fixed order. */
  static void combine(double[][] vectors, double[] weights, int count, double[] sum) {
    Arrays.fill(sum, 0);
    int v = 0;
    for (; v + 4 <= count; v += 4) {
      addFour(vectors, weights, v, sum);
    }
    for (; v < count; v++) {
      addOne(vectors[v], weights[v], sum);
    }
  }

  // The JIT vectorises these loops only while they are small and index all arrays alike.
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
