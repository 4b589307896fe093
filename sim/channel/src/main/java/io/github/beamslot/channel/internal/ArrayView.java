package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Loops;
import io.github.beamslot.channel.internal.loops.Vectors;

/** How an array with a bearing sees each of some directions (clause 7.1). */
final class ArrayView {
  /** One antenna's field strength. */
  final double[] amplitudes;

  /** F_theta in the global frame, by slant and direction. */
  final double[][] verticalFields;

  /** F_phi in the global frame, by slant and direction. */
  final double[][] horizontalFields;

  /** The turns of phase gained from one column of antennas to the next. */
  final double[] columnSteps;

  /** The turns of phase gained from one row of antennas to the next. */
  final double[] rowSteps;

  private final AntennaArray array;
  private final Pattern pattern;
  private final double[] cos;
  private final double[] sin;
  private final double[] x;

  /** Makes room for up to so many directions. */
  ArrayView(AntennaArray array, int most) {
    this.array = array;
    int capacity = Loops.roundUp(most, Loops.BLOCK);
    pattern = new Pattern(array, capacity);
    amplitudes = new double[capacity];
    columnSteps = new double[capacity];
    rowSteps = new double[capacity];
    cos = new double[capacity];
    sin = new double[capacity];
    x = new double[capacity];
    verticalFields = new double[array.polarizations()][capacity];
    horizontalFields = new double[array.polarizations()][capacity];
  }

  /** Looks in other directions. Entries beyond their count mean nothing. */
  void look(double bearingRad, Directions directions) {
    int count = directions.count();
    double cosBearing = Math.cos(bearingRad);
    double sinBearing = Math.sin(bearingRad);
    double cosTilt = Math.cos(array.tiltRad());
    double sinTilt = Math.sin(array.tiltRad());

    Vectors.mix(cosBearing, directions.cosAzimuth, sinBearing, directions.sinAzimuth, cos, count);
    Vectors.mix(cosBearing, directions.sinAzimuth, -sinBearing, directions.cosAzimuth, sin, count);
    double[] y = columnSteps;
    double[] z = rowSteps;
    Vectors.multiply(directions.sinZenith, cos, x, count);
    Vectors.multiply(directions.sinZenith, sin, y, count);
    Vectors.mix(sinTilt, x, cosTilt, directions.cosZenith, z, count);
    Vectors.mix(cosTilt, x, -sinTilt, directions.cosZenith, x, count);
    pattern.amplitudes(x, y, z, amplitudes, Loops.roundUp(count, Loops.BLOCK));
    Vectors.scale(array.spacing() * array.subarrayColumns(), y, columnSteps, count);
    Vectors.scale(array.spacing() * array.subarrayRows(), z, rowSteps, count);

    if (sinTilt != 0) {
      turnByTilt(cosTilt, sinTilt, directions);
    }
    for (int slant = 0; slant < verticalFields.length; slant++) {
      double cosSlant = Math.cos(Math.toRadians(array.slantsDeg().get(slant)));
      double sinSlant = Math.sin(Math.toRadians(array.slantsDeg().get(slant)));
      if (sinTilt == 0) {
        Vectors.scale(cosSlant, amplitudes, verticalFields[slant], count);
        Vectors.scale(sinSlant, amplitudes, horizontalFields[slant], count);
      } else {
        Vectors.mix(cosSlant, cos, -sinSlant, sin, verticalFields[slant], count);
        Vectors.mix(cosSlant, sin, sinSlant, cos, horizontalFields[slant], count);
      }
    }
  }

  /**
   * Tilt turns the polarisation by psi, (7.1-15). Replaces the cosine and sine of each azimuth by
   * those of psi, times the amplitude.
   */
  private void turnByTilt(double cosTilt, double sinTilt, Directions directions) {
    for (int ray = 0; ray < directions.count(); ray++) {
      double upright =
          cosTilt * directions.sinZenith[ray] - sinTilt * directions.cosZenith[ray] * cos[ray];
      double sideways = sinTilt * sin[ray];
      double length = Math.sqrt(upright * upright + sideways * sideways);
      double scale = amplitudes[ray] / length;
      cos[ray] = length == 0 ? amplitudes[ray] : upright * scale;
      sin[ray] = length == 0 ? 0 : sideways * scale;
    }
  }

  int polarizations() {
    return verticalFields.length;
  }
}
