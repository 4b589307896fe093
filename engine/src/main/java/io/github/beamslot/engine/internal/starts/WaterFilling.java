package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Scalars;

/** Shares power among parallel streams so as to maximise the sum of w ln(1 + p / floor). */
final class WaterFilling {
  /** Below this, two terms of the series for ln(1 + x) are more exact than a logarithm. */
  private static final double SMALL_SNR = 1e-5;

  /** A product of SNRs is logged before it can overflow. */
  private static final double LARGE_SNR = 1e200;

  private double[] weights = {};
  private double[] floors = {};
  private double[] thresholds = {};
  private int count;
  private double level;

  /** Forgets all streams, and makes room for so many. */
  void clear(int most) {
    weights = Scalars.withRoom(weights, most);
    floors = Scalars.withRoom(floors, most);
    thresholds = Scalars.withRoom(thresholds, most);
    count = 0;
  }

  /**
   * Adds a stream. Neighbours of equal weight share one logarithm.
   *
   * @param weight above 0
   * @param floorWatts the power that gives an SNR of 1
   */
  void add(double weight, double floorWatts) {
    weights[count] = weight;
    floors[count] = floorWatts;
    thresholds[count++] = floorWatts / weight;
  }

  /** Shares the power, and returns the weighted rate in nats. */
  double fill(double watts) {
    findLevel(watts);
    double rate = 0;
    double snr = 0;
    for (int i = 0; i < count; i++) {
      snr += (1 + snr) * powerWatts(i) / floors[i];
      if (i + 1 == count || weights[i + 1] != weights[i] || snr > LARGE_SNR) {
        rate += weights[i] * (snr < SMALL_SNR ? snr - snr * snr / 2 : Math.log(1 + snr));
        snr = 0;
      }
    }
    return rate;
  }

  /** Returns a stream's share at the last {@link #fill}. */
  double powerWatts(int stream) {
    return level > thresholds[stream] ? weights[stream] * (level - thresholds[stream]) : 0;
  }

  /** Levels count from the lowest threshold, which at low SNR is far greater than the power. */
  private void findLevel(double watts) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      lowest = thresholds[i] < lowest ? thresholds[i] : lowest;
    }
    for (int i = 0; i < count; i++) {
      thresholds[i] -= lowest;
    }
    level = Double.POSITIVE_INFINITY;
    boolean someAreDry = true;
    for (int round = 0; someAreDry && round < count; round++) {
      double volume = watts;
      double width = 0;
      double highest = 0;
      for (int i = 0; i < count; i++) {
        if (thresholds[i] < level) {
          volume += weights[i] * thresholds[i];
          width += weights[i];
          highest = thresholds[i] > highest ? thresholds[i] : highest;
        }
      }
      level = volume / width;
      someAreDry = highest > level;
    }
  }
}
