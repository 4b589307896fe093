package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.support.spi.Memory;
import java.util.Arrays;
import java.util.Optional;

/**
 * Sums paths into sub-channels: H[n] is the sum of a exp(-j 2 pi f tau) over the paths, at f = (n -
 * floor(N / 2)) times the spacing from the carrier.
 */
final class PathSum {
  /** No channel spreads this far, so a longer delay is likely in another unit. */
  private static final double LONGEST_PLAUSIBLE_SECONDS = 1e-3;

  private final Dimensions paths;
  private final Dimensions summed;
  private final SampleArray delays;
  private final double spacingHz;
  private volatile double implausibleDelay;

  PathSum(Dimensions paths, SampleArray delays, int subchannels, double spacingKhz) {
    if (subchannels < 1) {
      throw new BadInputException("--subchannels is " + subchannels + "; it must be at least 1");
    } else if (!(spacingKhz > 0 && Double.isFinite(spacingKhz))) {
      throw new BadInputException(
          "--spacing-khz is " + spacingKhz + "; it must be finite and above 0");
    }
    Memory.require("one sample's paths", 4.0 * Double.BYTES * paths.entries());
    this.paths = paths;
    this.delays = delays;
    spacingHz = 1e3 * spacingKhz;
    summed =
        new Dimensions(
            paths.stations(), paths.users(), subchannels, paths.rxAntennas(), paths.txAntennas());
    summed.entries(); // Refuses a tensor that is too large.
  }

  Dimensions dimensions() {
    return summed;
  }

  Optional<String> warning() {
    return implausibleDelay == 0
        ? Optional.empty()
        : Optional.of(
            "a path has the delay "
                + Entries.number(implausibleDelay)
                + ", which is read as seconds");
  }

  void sum(int sample, double[] coefficients, double[] into) {
    int own = delays.axes().has(Axis.SAMPLE) ? sample : 0;
    double[] seconds = new double[delays.length()];
    delays.read(own, seconds);
    Arrays.fill(into, 0);
    int antennas = paths.rxAntennas() * paths.txAntennas();
    double[] phasors = new double[2 * summed.subchannels()];
    double phasorsDelay = Double.NaN;
    for (int entry = 0; entry < paths.entries(); entry++) {
      double real = coefficients[2 * entry];
      double imaginary = coefficients[2 * entry + 1];
      // Tools pad missing paths with a coefficient of 0 and a delay of -1 or NaN.
      if (real == 0 && imaginary == 0) {
        continue;
      }
      int at = delayIndex(entry);
      if (seconds[at] != phasorsDelay || seconds[at + 1] != 0) {
        phasorsDelay = checked(seconds, at, own);
        fill(phasors, phasorsDelay);
      }
      int link = entry / antennas / paths.subchannels();
      int place = 2 * (link * summed.subchannels() * antennas + entry % antennas);
      for (int n = 0; n < phasors.length; n += 2, place += 2 * antennas) {
        into[place] += real * phasors[n] - imaginary * phasors[n + 1];
        into[place + 1] += real * phasors[n + 1] + imaginary * phasors[n];
      }
    }
  }

  /** Returns where a coefficient's delay lies. An axis that the delays lack has length 1. */
  private int delayIndex(int entry) {
    Dimensions sizes = delays.axes().dimensions();
    int tx = entry % paths.txAntennas();
    int row = entry / paths.txAntennas();
    int matrix = row / paths.rxAntennas();
    int link = matrix / paths.subchannels();
    return sizes.index(
        link / paths.users() % sizes.stations(),
        link % paths.users() % sizes.users(),
        matrix % paths.subchannels(),
        row % paths.rxAntennas() % sizes.rxAntennas(),
        tx % sizes.txAntennas());
  }

  private double checked(double[] seconds, int at, int sample) {
    if (!Double.isFinite(seconds[at]) || seconds[at + 1] != 0) {
      throw new BadInputException(
          delays.name(sample, at / 2) + " is not a delay: it must be real and finite, in seconds");
    } else if (Math.abs(seconds[at]) > LONGEST_PLAUSIBLE_SECONDS) {
      implausibleDelay = seconds[at];
    }
    return seconds[at];
  }

  private void fill(double[] phasors, double delaySeconds) {
    double turn = -2 * Math.PI * spacingHz * delaySeconds;
    int middle = summed.subchannels() / 2;
    double cos = StrictMath.cos(turn);
    double sin = StrictMath.sin(turn);
    phasors[0] = StrictMath.cos(-middle * turn);
    phasors[1] = StrictMath.sin(-middle * turn);
    for (int n = 2; n < phasors.length; n += 2) {
      phasors[n] = phasors[n - 2] * cos - phasors[n - 1] * sin;
      phasors[n + 1] = phasors[n - 2] * sin + phasors[n - 1] * cos;
    }
  }
}
