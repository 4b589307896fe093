package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.internal.equations.Eigensystem;

/**
 * The squared singular values and left singular vectors of one link's channel, strongest first.
 * They are the eigensystem of H H^H, which has a row per receive antenna and so is small.
 */
public final class SingularModes {
  private final int order;
  private final int length;
  private final double[] adjoint;
  private final Eigensystem gram = new Eigensystem();

  /** Makes room for links of the given size. */
  public SingularModes(Dimensions size) {
    order = size.rxAntennas();
    length = 2 * size.txAntennas();
    adjoint = new double[order * length];
    gram.resize(order);
  }

  /** Decomposes a link's channel. */
  public void decompose(ScaledChannels channels, int station, int user, int subchannel) {
    for (int i = 0; i < order; i++) {
      channels.adjointColumn(station, user, subchannel, i, adjoint, i * length);
      for (int j = 0; j <= i; j++) {
        correlate(i, j);
      }
    }
    gram.decompose();
  }

  /** Returns a mode's squared singular value, or 0 beyond the channel's rank. */
  public double gain(int mode) {
    return gram.value(mode);
  }

  /** Writes a mode's left singular vector, times a scale. */
  public void leftVector(int mode, double scale, double[] out, int offset) {
    gram.vector(mode, scale, out, offset);
  }

  private void correlate(int i, int j) {
    double re = 0;
    double im = 0;
    for (int p = i * length, q = j * length, end = p + length; p < end; p += 2, q += 2) {
      re += adjoint[p] * adjoint[q] + adjoint[p + 1] * adjoint[q + 1];
      im += adjoint[p] * adjoint[q + 1] - adjoint[p + 1] * adjoint[q];
    }
    gram.set(i, j, re, im);
  }
}
