package io.github.beamslot.channel.internal;

/** How an array with a bearing sees each of some directions (clause 7.1). */
final class ArrayView {
  private final AntennaArray array;
  private final double[] amplitudes;
  private final double[] alongRows;
  private final double[] alongColumns;
  private final double[] cosPsi;
  private final double[] sinPsi;
  private final double[] cosSlants;
  private final double[] sinSlants;

  ArrayView(AntennaArray array, double bearingRad, Directions directions) {
    this.array = array;
    int count = directions.count();
    amplitudes = new double[count];
    alongRows = new double[count];
    alongColumns = new double[count];
    cosPsi = new double[count];
    sinPsi = new double[count];
    cosSlants = new double[array.polarizations()];
    sinSlants = new double[array.polarizations()];
    for (int slant = 0; slant < cosSlants.length; slant++) {
      cosSlants[slant] = Math.cos(Math.toRadians(array.slantsDeg().get(slant)));
      sinSlants[slant] = Math.sin(Math.toRadians(array.slantsDeg().get(slant)));
    }
    rotate(bearingRad, directions);
  }

  private void rotate(double bearingRad, Directions directions) {
    double cosBearing = Math.cos(bearingRad);
    double sinBearing = Math.sin(bearingRad);
    double cosTilt = Math.cos(array.tiltRad());
    double sinTilt = Math.sin(array.tiltRad());
    for (int ray = 0; ray < amplitudes.length; ray++) {
      double sinZenith = directions.sinZenith[ray];
      double cosZenith = directions.cosZenith[ray];
      double cos =
          directions.cosAzimuth[ray] * cosBearing + directions.sinAzimuth[ray] * sinBearing;
      double sin =
          directions.sinAzimuth[ray] * cosBearing - directions.cosAzimuth[ray] * sinBearing;
      double x = cosTilt * sinZenith * cos - sinTilt * cosZenith;
      double y = sinZenith * sin;
      double z = sinTilt * sinZenith * cos + cosTilt * cosZenith;
      alongRows[ray] = y;
      alongColumns[ray] = z;
      amplitudes[ray] = array.amplitude(x, y, z);
      // Tilt turns the polarisation by psi, (7.1-15).
      double upright = cosTilt * sinZenith - sinTilt * cosZenith * cos;
      double sideways = sinTilt * sin;
      double length = sinTilt == 0 ? 0 : Math.sqrt(upright * upright + sideways * sideways);
      cosPsi[ray] = length == 0 ? 1 : upright / length;
      sinPsi[ray] = length == 0 ? 0 : sideways / length;
    }
  }

  int polarizations() {
    return cosSlants.length;
  }

  double amplitude(int ray) {
    return amplitudes[ray];
  }

  /** Returns F_theta in the global frame. */
  double verticalField(int ray, int slant) {
    return amplitudes[ray] * (cosSlants[slant] * cosPsi[ray] - sinSlants[slant] * sinPsi[ray]);
  }

  /** Returns F_phi in the global frame. */
  double horizontalField(int ray, int slant) {
    return amplitudes[ray] * (cosSlants[slant] * sinPsi[ray] + sinSlants[slant] * cosPsi[ray]);
  }

  /** Returns the phase gained from one column of antennas to the next. */
  double columnStepRad(int ray) {
    return 2 * Math.PI * array.spacing() * array.subarrayColumns() * alongRows[ray];
  }

  /** Returns the phase gained from one row of antennas to the next. */
  double rowStepRad(int ray) {
    return 2 * Math.PI * array.spacing() * array.subarrayRows() * alongColumns[ray];
  }
}
