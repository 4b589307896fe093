package io.github.beamslot.engine.spi;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.equations.Eigensystem;
import java.util.Arrays;

/**
 * The SINR of each stream after the linear MMSE receiver: 1 / e - 1, where e is on the diagonal of
 * the MSE matrix I - W^H H M of (11). SINRs are linear, on the axes user, sub-channel, stream. An
 * instance serves one thread.
 */
public final class StreamSinrs {
  /** Rounding leaves nothing of a smaller MSE. */
  private static final double LEAST_MSE = 1e-12;

  private final Dimensions sizes;
  private final int streams;
  private final Eigensystem eigensystem = new Eigensystem();

  /** W^H H M of one user and sub-channel, by rows. */
  private final double[] gains;

  private final double[] rotation;
  private final double[] row;

  /** Serves problems of this one's sizes. */
  public StreamSinrs(Problem problem) {
    sizes = problem.dimensions();
    streams = problem.streams();
    gains = new double[2 * streams * streams];
    rotation = new double[2 * streams * streams];
    row = new double[2 * streams];
  }

  /** Returns the SINRs of precoders as they are, given their MMSE receivers. */
  public double[] of(Problem problem, double[] precoders, double[] receivers) {
    double[] sinrs = new double[sizes.users() * sizes.subchannels() * streams];
    for (int matrix = 0; matrix < sinrs.length / streams; matrix++) {
      if (findGains(problem, precoders, receivers, matrix)) {
        for (int stream = 0; stream < streams; stream++) {
          sinrs[matrix * streams + stream] = sinr(gains[2 * (stream * streams + stream)]);
        }
      }
    }
    return sinrs;
  }

  /**
   * Rotates each user's streams, in place, so that its MSE matrices are diagonal, and returns the
   * SINRs then. No rate, power or interference changes, and log2(1 + SINR) sums to the rate (3).
   */
  public double[] rotate(Problem problem, double[] precoders, double[] receivers) {
    double[] sinrs = new double[sizes.users() * sizes.subchannels() * streams];
    for (int matrix = 0; matrix < sinrs.length / streams; matrix++) {
      if (findGains(problem, precoders, receivers, matrix)) {
        eigensystem.decompose(streams, conjugateGains(), 0);
        for (int stream = 0; stream < streams; stream++) {
          sinrs[matrix * streams + stream] = sinr(eigensystem.value(stream));
          eigensystem.vector(stream, 1, rotation, 2 * stream * streams);
        }
        for (int tx = 0; tx < sizes.txAntennas(); tx++) {
          rotateRow(precoders, 2 * (matrix * sizes.txAntennas() + tx) * streams);
        }
      }
    }
    return sinrs;
  }

  private static double sinr(double gain) {
    return Math.max(0, gain) / Math.max(LEAST_MSE, 1 - gain);
  }

  /** Returns false, and reads no channel, if nothing is sent. */
  private boolean findGains(Problem problem, double[] precoders, double[] receivers, int matrix) {
    int length = 2 * sizes.txAntennas() * streams;
    if (Arrays.stream(precoders, matrix * length, (matrix + 1) * length).allMatch(x -> x == 0)) {
      return false;
    }
    int user = matrix / sizes.subchannels();
    int subchannel = matrix % sizes.subchannels();
    Arrays.fill(gains, 0);
    for (int rx = 0; rx < sizes.rxAntennas(); rx++) {
      int start = problem.links().index(problem.serving(user), user, subchannel, rx, 0);
      hear(problem.keptChannels(), start, precoders, matrix * length);
      int filter = 2 * (matrix * sizes.rxAntennas() + rx) * streams;
      for (int i = 0, entry = 0; i < 2 * streams; i += 2) {
        double re = receivers[filter + i];
        double im = -receivers[filter + i + 1];
        for (int j = 0; j < 2 * streams; j += 2, entry += 2) {
          gains[entry] += re * row[j] - im * row[j + 1];
          gains[entry + 1] += re * row[j + 1] + im * row[j];
        }
      }
    }
    return true;
  }

  /** Sets the row of H M that belongs to one receive antenna. */
  private void hear(double[] channels, int start, double[] precoders, int first) {
    for (int j = 0; j < 2 * streams; j += 2) {
      double re = 0;
      double im = 0;
      for (int tx = 0, h = start, m = first + j;
          tx < sizes.txAntennas();
          tx++, h += 2, m += 2 * streams) {
        re += channels[h] * precoders[m] - channels[h + 1] * precoders[m + 1];
        im += channels[h] * precoders[m + 1] + channels[h + 1] * precoders[m];
      }
      row[j] = re;
      row[j + 1] = im;
    }
  }

  /** The conjugate of a Hermitian matrix's rows is its columns. */
  private double[] conjugateGains() {
    for (int i = 0; i < streams * streams; i++) {
      gains[2 * i + 1] = i % (streams + 1) == 0 ? 0 : -gains[2 * i + 1];
    }
    return gains;
  }

  private void rotateRow(double[] precoders, int start) {
    Arrays.fill(row, 0);
    for (int j = 0, entry = 0; j < 2 * streams; j += 2) {
      for (int i = start; i < start + 2 * streams; i += 2, entry += 2) {
        row[j] += precoders[i] * rotation[entry] - precoders[i + 1] * rotation[entry + 1];
        row[j + 1] += precoders[i] * rotation[entry + 1] + precoders[i + 1] * rotation[entry];
      }
    }
    System.arraycopy(row, 0, precoders, start, row.length);
  }
}
