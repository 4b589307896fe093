package io.github.beamslot.channel.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * One link as plane waves, in arrays that serve one link after another. A wave is a complex
 * amplitude for each pair of polarisations, and a step of phase, in turns, along each axis of the
 * arrays and along time.
 */
final class Waves {
  int count;

  /** Tap t holds the waves from tapStarts[t] up to tapStarts[t + 1]. */
  int[] tapStarts = {};

  double[] tapDelaysSeconds = {};

  /** Every array below that can affect the channel. */
  final List<double[]> arrays = new ArrayList<>();

  /** Each wave's Doppler shift over the greatest possible, from -1 to 1. */
  final double[] dopplers = array(true);

  final double[] userRowSteps;
  final double[] userColumnSteps;
  final double[] stationRowSteps;
  final double[] stationColumnSteps;

  /** By the user's polarisation, the station's, real or imaginary part, and wave. */
  final double[][][][] amplitudes;

  Waves(Infrastructure infrastructure) {
    AntennaArray user = infrastructure.userArray();
    AntennaArray station = infrastructure.stationArray();
    userRowSteps = array(user.rows() > 1);
    userColumnSteps = array(user.columns() > 1);
    stationRowSteps = array(station.rows() > 1);
    stationColumnSteps = array(station.columns() > 1);
    amplitudes = new double[user.polarizations()][station.polarizations()][][];
    for (double[][][] received : amplitudes) {
      for (int tx = 0; tx < received.length; tx++) {
        received[tx] = new double[][] {array(true), array(true)};
      }
    }
  }

  private double[] array(boolean matters) {
    double[] array = new double[Rays.MOST];
    if (matters) {
      arrays.add(array);
    }
    return array;
  }
}
