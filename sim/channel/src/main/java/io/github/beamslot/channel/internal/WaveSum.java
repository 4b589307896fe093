package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.loops.Loops.ROWS;
import static io.github.beamslot.channel.internal.loops.Loops.roundUp;
import static io.github.beamslot.channel.internal.loops.Planes.ORIGIN;

import io.github.beamslot.channel.internal.loops.Loops;
import io.github.beamslot.channel.internal.loops.Planes;
import io.github.beamslot.channel.internal.loops.Vectors;
import io.github.beamslot.engine.Dimensions;
import java.util.Arrays;

/**
 * Step 11: sums a link's waves into taps and its taps into sub-channels, for every term of a {@link
 * TimeSeries}. It holds one thread's work space, so that a sum allocates nothing.
 *
 * <p>Both sums are matrix products. Seen from the centre of the station's panel, opposite positions
 * have conjugate phases, and so have sub-channels on either side of the carrier. The products are
 * therefore taken with the cosines and the sines of one half, which halves each, and {@link #store}
 * makes four entries from them at a time.
 */
final class WaveSum {
  /** Twenty clusters, two of them in three parts, and the direct ray. */
  private static final int MOST_TAPS = 25;

  private final Loops loops = Loops.BEST;
  private final TimeSeries series;
  private final AntennaArray station;
  private final AntennaArray user;
  private final Dimensions sizes;
  private final double subchannelHz;

  /** The first half of the station's positions, as rows and columns from its centre; padded. */
  private final double[] rowOffsets;

  private final double[] columnOffsets;

  /** By wave and position of that half: the phase there. */
  private final Planes steering;

  /** By term, user's antenna, station's polarisation and part, and then by wave; padded. */
  private final double[][] weights;

  private final double[] centreTurns = new double[Rays.MOST];
  private final double[] cos = new double[Rays.MOST];
  private final double[] sin = new double[Rays.MOST];

  /** By tap, row of weights and position: the sums with the phases' cosines, and with the sines. */
  private final Planes taps;

  /** By tap: the phase on the next sub-channel above the carrier, and the step to the one after. */
  private final double[][] tapPhases = new double[4][MOST_TAPS];

  /** By tap: the cosines and the sines of the phases on two sub-channels. */
  private final double[][] tapWeights = new double[ROWS][MOST_TAPS];

  private final Planes sums;

  WaveSum(Infrastructure infrastructure, TimeSeries series) {
    this.series = series;
    station = infrastructure.stationArray();
    user = infrastructure.userArray();
    sizes = infrastructure.settings().dimensions();
    subchannelHz = infrastructure.settings().subchannelHz();
    int width = roundUp((station.positions() + 1) / 2, loops.lanes());
    rowOffsets = new double[width];
    columnOffsets = new double[width];
    for (int position = 0; position < width; position++) {
      int row = position / station.columns();
      rowOffsets[position] = row - (station.rows() - 1) / 2.0;
      columnOffsets[position] = position % station.columns() - (station.columns() - 1) / 2.0;
    }
    steering = new Planes(Rays.MOST * width);
    weights = new double[roundUp(series.terms() * rowsPerTerm(), ROWS)][Rays.MOST];
    taps = new Planes(MOST_TAPS * tapLength());
    sums = new Planes(ROWS * tapLength());
  }

  /** Bounds the work space's memory. */
  static long bytes(Dimensions sizes, TimeSeries series) {
    return series.terms() * bytesPerTerm(sizes)
        + Double.BYTES * Rays.MOST * (sizes.txAntennas() + 20L);
  }

  /** Bounds the work space's memory for each term of the series. */
  static long bytesPerTerm(Dimensions sizes) {
    long perUserAntenna = 2 * (MOST_TAPS + ROWS) * (sizes.txAntennas() + 32L) + 4 * Rays.MOST;
    return perUserAntenna * sizes.rxAntennas() * Double.BYTES;
  }

  private int rowsPerTerm() {
    return 2 * sizes.rxAntennas() * station.polarizations();
  }

  private int tapLength() {
    return weights.length * rowOffsets.length;
  }

  /** Writes the link's matrices for each term of a window, from {@code start} in each array. */
  void sum(Waves waves, int window, double[][] terms, int start) {
    weigh(waves, window);
    weighLaterTerms(waves);
    sumTaps(waves);
    sumSubchannels(waves.tapDelaysSeconds, terms, start);
  }

  /** Sets the first term's weights: each wave from the panel's centre to each user antenna. */
  private void weigh(Waves waves, int window) {
    int count = waves.count;
    Vectors.mix(
        -rowOffsets[0],
        waves.stationRowSteps,
        -columnOffsets[0],
        waves.stationColumnSteps,
        cos,
        count);
    Vectors.mix(series.centreTurns(window), waves.dopplers, 1, cos, centreTurns, count);
    for (int position = 0, row = 0; position < user.positions(); position++) {
      int up = position / user.columns();
      int across = position % user.columns();
      Vectors.mix(up, waves.userRowSteps, across, waves.userColumnSteps, cos, count);
      Vectors.mix(1, centreTurns, 1, cos, cos, count);
      loops.sinCos(cos, sin, 0, count);
      for (double[][][] received : waves.amplitudes) {
        for (double[][] amplitude : received) {
          Vectors.products(amplitude[0], cos, -1, amplitude[1], sin, weights[row++], count);
          Vectors.products(amplitude[0], sin, 1, amplitude[1], cos, weights[row++], count);
        }
      }
    }
  }

  /** Term k has the first one's weights times T_k of the Doppler shift, and times j if k is odd. */
  private void weighLaterTerms(Waves waves) {
    if (series.terms() == 1) {
      return;
    }
    int count = waves.count;
    double[] before = cos;
    double[] chebyshev = sin;
    System.arraycopy(waves.dopplers, 0, before, 0, count);
    Arrays.fill(chebyshev, 1);
    for (int k = 1, row = rowsPerTerm(); k < series.terms(); k++) {
      Vectors.chebyshevStep(waves.dopplers, before, chebyshev, count);
      int odd = k % 2;
      for (int first = 0; first < rowsPerTerm(); first += 2, row += 2) {
        Vectors.multiply(chebyshev, weights[first + odd], weights[row], count);
        Vectors.multiply(chebyshev, weights[first + 1 - odd], weights[row + 1], count);
        if (odd == 1) {
          Vectors.scale(-1, weights[row], weights[row], count);
        }
      }
    }
  }

  private void sumTaps(Waves waves) {
    int width = rowOffsets.length;
    loops.phasors(
        waves.stationRowSteps,
        waves.stationColumnSteps,
        waves.count,
        rowOffsets,
        columnOffsets,
        steering);
    for (int tap = 0; tap < waves.tapDelaysSeconds.length; tap++) {
      int from = waves.tapStarts[tap];
      int to = waves.tapStarts[tap + 1];
      for (int row = 0; row < weights.length; row += ROWS) {
        loops.multiply(
            weights, row, from, to, steering, width, taps, tap * tapLength() + row * width);
      }
    }
  }

  private void sumSubchannels(double[] delaysSeconds, double[][] terms, int start) {
    int tapCount = delaysSeconds.length;
    int subchannels = sizes.subchannels();
    double nearestHz = subchannels % 2 == 0 ? subchannelHz / 2 : 0;
    Vectors.scale(-nearestHz, delaysSeconds, tapPhases[0], tapCount);
    Vectors.scale(-subchannelHz, delaysSeconds, tapPhases[2], tapCount);
    loops.sinCos(tapPhases[0], tapPhases[1], 0, tapCount);
    loops.sinCos(tapPhases[2], tapPhases[3], 0, tapCount);
    for (int upper = subchannels / 2; upper < subchannels; upper += ROWS / 2) {
      for (int row = 0; row < ROWS; row += 2) {
        takeTapPhases(tapWeights[row], tapWeights[row + 1], tapCount);
      }
      loops.multiply(tapWeights, 0, 0, tapCount, taps, tapLength(), sums, 0);
      for (int pair = 0; pair < ROWS / 2 && upper + pair < subchannels; pair++) {
        store(2 * pair * tapLength(), upper + pair, terms, start);
      }
    }
  }

  private void takeTapPhases(double[] cosines, double[] sines, int tapCount) {
    double[] re = tapPhases[0];
    double[] im = tapPhases[1];
    for (int tap = 0; tap < tapCount; tap++) {
      cosines[tap] = re[tap];
      sines[tap] = im[tap];
      re[tap] = cosines[tap] * tapPhases[2][tap] - sines[tap] * tapPhases[3][tap];
      im[tap] = cosines[tap] * tapPhases[3][tap] + sines[tap] * tapPhases[2][tap];
    }
  }

  /** Writes every term's matrix on a sub-channel above the carrier, and on its mirror image. */
  private void store(int offset, int upper, double[][] terms, int start) {
    int lower = sizes.subchannels() - 1 - upper;
    int rowLength = 2 * sizes.txAntennas();
    int from = ORIGIN + offset;
    for (double[] term : terms) {
      for (int rx = 0; rx < sizes.rxAntennas(); rx++) {
        int high = start + (upper * sizes.rxAntennas() + rx) * rowLength;
        int low = start + (lower * sizes.rxAntennas() + rx) * rowLength;
        for (int tx = 0; tx < station.polarizations(); tx++, from += 2 * rowOffsets.length) {
          storePositions(from, term, high + 2 * tx, low + 2 * tx);
        }
      }
    }
  }

  /** Expands (c +- j s)(C +- j S), c and s being of the sub-channel, C and S of the position. */
  private void storePositions(int from, double[] out, int high, int low) {
    int width = rowOffsets.length;
    int withSine = tapLength();
    int stride = 2 * station.polarizations();
    int last = (station.positions() - 1) * stride;
    double[] cosines = sums.re;
    double[] sines = sums.im;
    for (int i = from, near = 0, far = last; near <= far; i++, near += stride, far -= stride) {
      double ccRe = cosines[i];
      double ccIm = cosines[i + width];
      double csRe = sines[i];
      double csIm = sines[i + width];
      double scRe = cosines[i + withSine];
      double scIm = cosines[i + withSine + width];
      double ssRe = sines[i + withSine];
      double ssIm = sines[i + withSine + width];
      out[high + near] = (ccRe - ssRe) - (csIm + scIm);
      out[high + near + 1] = (ccIm - ssIm) + (csRe + scRe);
      out[low + far] = (ccRe - ssRe) + (csIm + scIm);
      out[low + far + 1] = (ccIm - ssIm) - (csRe + scRe);
      out[low + near] = (ccRe + ssRe) - (csIm - scIm);
      out[low + near + 1] = (ccIm + ssIm) + (csRe - scRe);
      out[high + far] = (ccRe + ssRe) + (csIm - scIm);
      out[high + far + 1] = (ccIm + ssIm) - (csRe - scRe);
    }
  }
}
