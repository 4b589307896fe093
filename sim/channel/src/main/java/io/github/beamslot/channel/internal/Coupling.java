package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Vectors;

/** The rays from a site to a user as the user's antennas see them, which all sectors share. */
final class Coupling {
  final Rays rays;
  final ArrayView user;
  final double pathGain;

  /** Each ray's Doppler shift over the greatest possible, from -1 to 1. */
  final double[] dopplers;

  private final Infrastructure infrastructure;

  /** By ray: the power that the user's antennas take from a vertical field that is sent. */
  private final double[] fromVertical;

  private final double[] fromHorizontal;

  Coupling(Deployment deployment, int site, int userNumber) {
    infrastructure = deployment.infrastructure();
    Terminal terminal = deployment.user(userNumber);
    rays = new Rays(deployment, site, userNumber);
    user = new ArrayView(infrastructure.userArray(), terminal.bearingRad(), rays.arrivals);
    pathGain = deployment.pathGain(site, userNumber);
    int count = rays.count();
    Directions arrivals = rays.arrivals;
    double heading = terminal.headingRad();
    dopplers = new double[count];
    Vectors.mix(
        Math.cos(heading),
        arrivals.cosAzimuth,
        Math.sin(heading),
        arrivals.sinAzimuth,
        dopplers,
        count);
    Vectors.multiply(arrivals.sinZenith, dopplers, dopplers, count);
    // A user's antennas are isotropic and upright, so they take the same from every ray.
    double vertical = 0;
    double horizontal = 0;
    for (int rx = 0; rx < user.polarizations(); rx++) {
      vertical += square(user.verticalFields[rx][0]);
      horizontal += square(user.horizontalFields[rx][0]);
    }
    fromVertical = new double[count];
    fromHorizontal = new double[count];
    Vectors.shift(vertical, horizontal, rays.leakages, fromVertical, count);
    Vectors.shift(horizontal, vertical, rays.leakages, fromHorizontal, count);
    Vectors.multiply(rays.powers, fromVertical, fromVertical, count);
    Vectors.multiply(rays.powers, fromHorizontal, fromHorizontal, count);
  }

  /** Returns the rays as one of the site's sectors sees them. */
  ArrayView view(int station) {
    return infrastructure.stationView(station, rays.departures);
  }

  /** Returns the mean of |h|^2 over the pairs of antennas and the random phases of step 10. */
  double meanGain(ArrayView station) {
    double sum = 0;
    for (int tx = 0; tx < station.polarizations(); tx++) {
      for (int rx = 0; rays.direct && rx < user.polarizations(); rx++) {
        sum += rays.powers[0] * square(directField(station, rx, tx));
      }
      sum += scatteredGain(station.verticalFields[tx], station.horizontalFields[tx]);
    }
    return pathGain * sum / (user.polarizations() * station.polarizations());
  }

  private double scatteredGain(double[] vertical, double[] horizontal) {
    double sum = 0;
    for (int ray = rays.direct ? 1 : 0; ray < vertical.length; ray++) {
      sum +=
          fromVertical[ray] * square(vertical[ray]) + fromHorizontal[ray] * square(horizontal[ray]);
    }
    return sum;
  }

  /** Returns F_rx^T diag(1, -1) F_tx of (7.5-29). */
  double directField(ArrayView station, int rx, int tx) {
    return user.verticalFields[rx][0] * station.verticalFields[tx][0]
        - user.horizontalFields[rx][0] * station.horizontalFields[tx][0];
  }

  private static double square(double value) {
    return value * value;
  }
}
