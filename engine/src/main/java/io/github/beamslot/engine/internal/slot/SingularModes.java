package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;

/**
 * The squared singular values and left singular vectors of one link's channel, strongest first, by
 * Jacobi rotations of H H^H. That matrix has a row per receive antenna, so it is small.
 */
public final class SingularModes {
  /** A mode this much weaker in power than the strongest is rounding error. */
  private static final double RANK_TOLERANCE = 1e-13;

  private static final double OFF_DIAGONAL_TOLERANCE = 1e-32;
  private static final int MOST_SWEEPS = 40;

  private final int order;
  private final int length;
  private final double[] adjoint;
  private final double[] gram;
  private final double[] vectors;
  private final int[] ranking;

  /** Makes room for links of the given size. */
  public SingularModes(Dimensions size) {
    order = size.rxAntennas();
    length = 2 * size.txAntennas();
    adjoint = new double[order * length];
    gram = new double[2 * order * order];
    vectors = new double[gram.length];
    ranking = new int[order];
  }

  /** Decomposes a link's channel. */
  public void decompose(ScaledChannels channels, int station, int user, int subchannel) {
    Arrays.fill(vectors, 0);
    for (int i = 0; i < order; i++) {
      channels.adjointColumn(station, user, subchannel, i, adjoint, i * length);
      vectors[at(i, i)] = 1;
      for (int j = 0; j <= i; j++) {
        correlate(i, j);
      }
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int q = 1; q < order; q++) {
        for (int p = 0; p < q; p++) {
          rotated |= rotate(p, q);
        }
      }
    }
    for (int i = 0; i < order; i++) {
      int rank = i;
      for (; rank > 0 && gram[at(i, i)] > gram[at(ranking[rank - 1], ranking[rank - 1])]; rank--) {
        ranking[rank] = ranking[rank - 1];
      }
      ranking[rank] = i;
    }
  }

  /** Returns a mode's squared singular value, or 0 beyond the channel's rank. */
  public double gain(int mode) {
    double gain = gram[at(ranking[mode], ranking[mode])];
    return gain > RANK_TOLERANCE * gram[at(ranking[0], ranking[0])] ? gain : 0;
  }

  /** Writes a mode's left singular vector, times a scale. */
  public void leftVector(int mode, double scale, double[] out, int offset) {
    for (int i = 0; i < 2 * order; i++) {
      out[offset + i] = scale * vectors[at(0, ranking[mode]) + i];
    }
  }

  private int at(int row, int column) {
    return 2 * (column * order + row);
  }

  private void correlate(int i, int j) {
    double re = 0;
    double im = 0;
    for (int p = i * length, q = j * length, end = p + length; p < end; p += 2, q += 2) {
      re += adjoint[p] * adjoint[q] + adjoint[p + 1] * adjoint[q + 1];
      im += adjoint[p] * adjoint[q + 1] - adjoint[p + 1] * adjoint[q];
    }
    set(i, j, re, im);
  }

  private void set(int i, int j, double re, double im) {
    gram[at(j, i)] = re;
    gram[at(j, i) + 1] = -im;
    gram[at(i, j)] = re;
    gram[at(i, j) + 1] = im;
  }

  /** Zeroes entry (p, q), unless it is negligible already. */
  private boolean rotate(int p, int q) {
    double first = gram[at(p, p)];
    double second = gram[at(q, q)];
    double re = gram[at(p, q)];
    double im = gram[at(p, q) + 1];
    double squared = re * re + im * im;
    if (squared <= OFF_DIAGONAL_TOLERANCE * (first + second) * (first + second)) {
      return false;
    }
    double half = (second - first) / 2;
    // The tangent of the rotation, over the entry's modulus.
    double ratio = 1 / (half + Math.copySign(Math.sqrt(half * half + squared), half));
    double cosine = 1 / Math.sqrt(1 + ratio * squared * ratio);
    mixColumns(vectors, p, q, cosine, cosine * ratio * re, cosine * ratio * im);
    mixColumns(gram, p, q, cosine, cosine * ratio * re, cosine * ratio * im);
    for (int i = 0; i < order; i++) {
      if (i != p && i != q) {
        set(i, p, gram[at(i, p)], gram[at(i, p) + 1]);
        set(i, q, gram[at(i, q)], gram[at(i, q) + 1]);
      }
    }
    set(p, p, first - ratio * squared, 0);
    set(q, q, second + ratio * squared, 0);
    set(p, q, 0, 0);
    return true;
  }

  /** Replaces columns x and y by c x - conj(s) y and s x + c y. */
  private void mixColumns(double[] matrix, int p, int q, double c, double sRe, double sIm) {
    for (int x = at(0, p), y = at(0, q), end = x + 2 * order; x < end; x += 2, y += 2) {
      double xRe = matrix[x];
      double xIm = matrix[x + 1];
      double yRe = matrix[y];
      double yIm = matrix[y + 1];
      matrix[x] = c * xRe - (sRe * yRe + sIm * yIm);
      matrix[x + 1] = c * xIm - (sRe * yIm - sIm * yRe);
      matrix[y] = c * yRe + (sRe * xRe - sIm * xIm);
      matrix[y + 1] = c * yIm + (sRe * xIm + sIm * xRe);
    }
  }
}
