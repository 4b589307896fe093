package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.ClusterTable.RAYS;

import io.github.beamslot.channel.spi.ChannelSettings;
import io.github.beamslot.engine.Dimensions;

/**
 * Step 11: sums a link's waves into taps and its taps into sub-channels, for every term of a {@link
 * TimeSeries}. It holds the work space, so that a sum allocates nothing.
 */
final class WaveSum {
  /** Twenty clusters, two of them in three parts, and the direct ray. */
  private static final int MOST_TAPS = 25;

  private final AntennaPairs pairs;
  private final TimeSeries series;
  private final int subchannels;
  private final double subchannelHz;
  private final int matrixLength;

  /** By wave of one tap: its value at each pair of antennas. */
  private final double[][] waveValues;

  /** By term and wave of one tap: T_k of the wave's Doppler shift. */
  private final double[][] chebyshev;

  private final double[] tapTerm;

  /** Each tap, by term and pair, and then j times it: complex weights become real ones. */
  private final double[][] taps;

  /** Complex, by tap: its phase on the current sub-channel, and the step to the next. */
  private final double[] tapPhases = new double[2 * MOST_TAPS];

  private final double[] tapSteps = new double[2 * MOST_TAPS];
  private final double[] subchannelTerms;

  WaveSum(ChannelSettings settings, AntennaPairs pairs, TimeSeries series) {
    this.pairs = pairs;
    this.series = series;
    subchannels = settings.dimensions().subchannels();
    subchannelHz = settings.subchannelHz();
    matrixLength = 2 * pairs.entries.length;
    waveValues = new double[RAYS][matrixLength];
    chebyshev = new double[series.terms()][RAYS];
    tapTerm = new double[matrixLength];
    taps = new double[2 * MOST_TAPS][series.terms() * matrixLength];
    subchannelTerms = new double[series.terms() * matrixLength];
  }

  /** Bounds the work space's memory for each term of the series. */
  static long bytesPerTerm(Dimensions sizes) {
    long matrixBytes = 2L * Double.BYTES * sizes.rxAntennas() * sizes.txAntennas();
    return (2 * MOST_TAPS + RAYS + 2) * matrixBytes;
  }

  /** Writes the link's matrices for each term of a window, from {@code start} in each array. */
  void sum(Waves waves, int window, double[][] terms, int start) {
    int tapCount = waves.tapDelaysSeconds.length;
    for (int tap = 0; tap < tapCount; tap++) {
      sumTap(waves, tap, series.centrePhaseRad(window));
      double step = -2 * Math.PI * subchannelHz * waves.tapDelaysSeconds[tap];
      double lowest = -step * (subchannels - 1) / 2;
      tapPhases[2 * tap] = Math.cos(lowest);
      tapPhases[2 * tap + 1] = Math.sin(lowest);
      tapSteps[2 * tap] = Math.cos(step);
      tapSteps[2 * tap + 1] = Math.sin(step);
    }
    for (int subchannel = 0; subchannel < subchannels; subchannel++) {
      Vectors.combine(taps, tapPhases, 2 * tapCount, subchannelTerms);
      for (int k = 0; k < terms.length; k++) {
        store(k, terms[k], start + subchannel * matrixLength);
      }
      advanceTapPhases(tapCount);
    }
  }

  private void sumTap(Waves waves, int tap, double centrePhaseRad) {
    int first = waves.tapStarts[tap];
    int count = waves.tapStarts[tap + 1] - first;
    for (int wave = 0; wave < count; wave++) {
      double doppler = waves.dopplers[first + wave];
      waves.spread(first + wave, centrePhaseRad * doppler, waveValues[wave]);
      tabulateChebyshev(wave, doppler);
    }
    for (int k = 0; k < chebyshev.length; k++) {
      Vectors.combine(waveValues, chebyshev[k], count, tapTerm);
      keep(taps[2 * tap], taps[2 * tap + 1], k * matrixLength);
    }
  }

  private void tabulateChebyshev(int wave, double doppler) {
    double before = doppler;
    double value = 1;
    for (double[] term : chebyshev) {
      term[wave] = value;
      double next = 2 * doppler * value - before;
      before = value;
      value = next;
    }
  }

  private void keep(double[] plain, double[] timesJ, int start) {
    System.arraycopy(tapTerm, 0, plain, start, matrixLength);
    for (int i = 0; i < matrixLength; i += 2) {
      timesJ[start + i] = -tapTerm[i + 1];
      timesJ[start + i + 1] = tapTerm[i];
    }
  }

  /** Puts one term's matrix in row-major order, and gives an odd term its factor j. */
  private void store(int k, double[] target, int start) {
    boolean odd = k % 2 == 1;
    for (int pair = 0; pair < pairs.entries.length; pair++) {
      double re = subchannelTerms[k * matrixLength + 2 * pair];
      double im = subchannelTerms[k * matrixLength + 2 * pair + 1];
      int at = start + 2 * pairs.entries[pair];
      target[at] = odd ? -im : re;
      target[at + 1] = odd ? re : im;
    }
  }

  private void advanceTapPhases(int tapCount) {
    for (int i = 0; i < 2 * tapCount; i += 2) {
      double re = tapPhases[i];
      double im = tapPhases[i + 1];
      tapPhases[i] = re * tapSteps[i] - im * tapSteps[i + 1];
      tapPhases[i + 1] = re * tapSteps[i + 1] + im * tapSteps[i];
    }
  }
}
