package io.github.beamslot.channel.internal;

import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** An array as clauses 7.1 and 7.3 define it: by rotation matrices, element by element. */
record LiteralPanel(AntennaArray array, double bearingRad) {
  static RealVector unit(double zenith, double azimuth) {
    return vector(
        Math.sin(zenith) * Math.cos(azimuth),
        Math.sin(zenith) * Math.sin(azimuth),
        Math.cos(zenith));
  }

  /** Returns an antenna's F_theta and F_phi, with the phases of its elements' positions. */
  Complex[] field(int antenna, double zenith, double azimuth) {
    RealMatrix rotation = rotation();
    RealVector local = rotation.transpose().operate(unit(zenith, azimuth));
    double theta = Math.acos(local.getEntry(2));
    double phi = Math.atan2(local.getEntry(1), local.getEntry(0));
    double vertical = Math.min(12 * Math.pow((Math.toDegrees(theta) - 90) / 65, 2), 30);
    double horizontal = Math.min(12 * Math.pow(Math.toDegrees(phi) / 65, 2), 30);
    double gainDb = array.directional() ? 8 - Math.min(vertical + horizontal, 30) : 0;
    double slant = Math.toRadians(array.slantsDeg().get(antenna % array.polarizations()));
    RealVector field =
        rotation.operate(
            thetaUnit(theta, phi).combine(Math.cos(slant), Math.sin(slant), phiUnit(phi)));
    Complex sum = elements(antenna, local).multiply(Math.pow(10, gainDb / 20));
    return new Complex[] {
      sum.multiply(field.dotProduct(thetaUnit(zenith, azimuth))),
      sum.multiply(field.dotProduct(phiUnit(azimuth)))
    };
  }

  private Complex elements(int antenna, RealVector local) {
    int position = antenna / array.polarizations();
    int row = position / array.columns();
    int column = position % array.columns();
    int high = array.subarrayRows();
    int wide = array.subarrayColumns();
    Complex sum = Complex.ZERO;
    for (int m = 0; m < high; m++) {
      for (int n = 0; n < wide; n++) {
        double up = m - (high - 1) / 2.0;
        RealVector place = vector(0, column * wide + n - (wide - 1) / 2.0, row * high + up);
        double elements = place.dotProduct(local) - up * array.steering();
        sum = sum.add(Fixtures.turn(2 * Math.PI * array.spacing() * elements));
      }
    }
    return sum.divide(Math.sqrt(high * wide));
  }

  private RealMatrix rotation() {
    double a = bearingRad;
    double b = array.tiltRad();
    double[][] z = {{Math.cos(a), -Math.sin(a), 0}, {Math.sin(a), Math.cos(a), 0}, {0, 0, 1}};
    double[][] y = {{Math.cos(b), 0, Math.sin(b)}, {0, 1, 0}, {-Math.sin(b), 0, Math.cos(b)}};
    return MatrixUtils.createRealMatrix(z).multiply(MatrixUtils.createRealMatrix(y));
  }

  private static RealVector thetaUnit(double zenith, double azimuth) {
    return unit(zenith + Math.PI / 2, azimuth);
  }

  private static RealVector phiUnit(double azimuth) {
    return unit(Math.PI / 2, azimuth + Math.PI / 2);
  }

  private static RealVector vector(double... components) {
    return MatrixUtils.createRealVector(components);
  }
}
