package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Loops;
import io.github.beamslot.channel.internal.loops.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps 10 and 12: couples a link's rays to the antennas at its two ends. It holds one thread's
 * work space.
 */
final class Coupling {
  private static final int RE = 0;
  private static final int IM = 1;

  private final Deployment deployment;
  private final Infrastructure infrastructure;
  private final ArrayView stationView;
  private final ArrayView userView;

  /** By polarisation. A user's antennas are isotropic and upright, so all rays meet these. */
  private final double[] userVertical;

  private final double[] userHorizontal;

  /** The polarisation matrix of (7.5-28) times the ray's size: by entry, part and ray. */
  private final double[][][] matrix = new double[4][2][Rays.MOST];

  private final double[] first = new double[Rays.MOST];
  private final double[] second = new double[Rays.MOST];

  Coupling(Deployment deployment) {
    this.deployment = deployment;
    infrastructure = deployment.infrastructure();
    stationView = new ArrayView(infrastructure.stationArray(), Rays.MOST);
    userView = new ArrayView(infrastructure.userArray(), Rays.MOST);
    var slants = infrastructure.userArray().slantsDeg();
    userVertical = slants.stream().mapToDouble(deg -> Math.cos(Math.toRadians(deg))).toArray();
    userHorizontal = slants.stream().mapToDouble(deg -> Math.sin(Math.toRadians(deg))).toArray();
  }

  /** Returns the mean of |h|^2 over the pairs of antennas and the random phases of step 10. */
  double meanGain(int station, int user, Rays rays) {
    stationView.look(infrastructure.layout().bearingRad(station), rays.departures);
    double vertical = 0;
    double horizontal = 0;
    for (int rx = 0; rx < userVertical.length; rx++) {
      vertical += square(userVertical[rx]);
      horizontal += square(userHorizontal[rx]);
    }
    double sum = 0;
    for (int tx = 0; tx < stationView.polarizations(); tx++) {
      for (int rx = 0; rays.direct && rx < userVertical.length; rx++) {
        sum += rays.powers[0] * square(directField(rx, tx));
      }
      sum += scatteredGain(rays, stationView.verticalFields[tx], vertical, horizontal);
      sum += scatteredGain(rays, stationView.horizontalFields[tx], horizontal, vertical);
    }
    return pathGain(station, user) * sum / (userVertical.length * stationView.polarizations());
  }

  /** Returns what arrives of one sent polarisation, given the user's gains in it and across it. */
  private static double scatteredGain(Rays rays, double[] fields, double same, double crossed) {
    double straight = 0;
    double leaked = 0;
    for (int ray = rays.direct ? 1 : 0; ray < rays.count(); ray++) {
      double power = rays.powers[ray] * square(fields[ray]);
      straight += power;
      leaked += power * rays.leakages[ray];
    }
    return same * straight + crossed * leaked;
  }

  /** Draws a link's waves; the same link gives the same waves. */
  void draw(int station, int user, Rays rays, Waves waves) {
    Terminal terminal = deployment.user(user);
    stationView.look(infrastructure.layout().bearingRad(station), rays.departures);
    userView.look(terminal.bearingRad(), rays.arrivals);
    int count = rays.count();
    waves.count = count;
    waves.tapStarts = rays.tapStarts;
    waves.tapDelaysSeconds = rays.tapDelaysSeconds;
    System.arraycopy(userView.rowSteps, 0, waves.userRowSteps, 0, count);
    System.arraycopy(userView.columnSteps, 0, waves.userColumnSteps, 0, count);
    System.arraycopy(stationView.rowSteps, 0, waves.stationRowSteps, 0, count);
    System.arraycopy(stationView.columnSteps, 0, waves.stationColumnSteps, 0, count);
    double cos = Math.cos(terminal.headingRad());
    double sin = Math.sin(terminal.headingRad());
    Vectors.mix(cos, rays.arrivals.cosAzimuth, sin, rays.arrivals.sinAzimuth, first, count);
    Vectors.multiply(rays.arrivals.sinZenith, first, waves.dopplers, count);
    drawMatrix(station, user, rays);
    scatter(waves);
    if (rays.direct) {
      setDirect(station, user, rays, waves);
    }
  }

  private void drawMatrix(int station, int user, Rays rays) {
    int count = rays.count();
    double[] straight = first;
    double[] crossed = second;
    Vectors.root(0, pathGain(station, user), rays.powers, straight, count);
    Vectors.root(0, 1, rays.leakages, crossed, count);
    Vectors.multiply(straight, crossed, crossed, count);
    // Each entry has its own stream, so that vertical arrays need only the first.
    for (int entry = 0; entry < (infrastructure.polarized() ? 4 : 1); entry++) {
      UniformRandomProvider random = deployment.random("phases", station, user, entry);
      double[] re = matrix[entry][RE];
      double[] im = matrix[entry][IM];
      re[0] = 0; // The direct ray's phase is not random.
      for (int ray = rays.direct ? 1 : 0; ray < count; ray++) {
        re[ray] = random.nextDouble() - 0.5;
      }
      Loops.BEST.sinCos(re, im, 0, count);
      double[] sizes = entry == 0 || entry == 3 ? straight : crossed;
      Vectors.multiply(sizes, re, re, count);
      Vectors.multiply(sizes, im, im, count);
    }
  }

  /** (7.5-28): the user's field, times the polarisation matrix, times the station's field. */
  private void scatter(Waves waves) {
    int count = waves.count;
    for (int tx = 0; tx < stationView.polarizations(); tx++) {
      double[] vertical = stationView.verticalFields[tx];
      double[] horizontal = stationView.horizontalFields[tx];
      for (int part = RE; part <= IM; part++) {
        Vectors.products(matrix[0][part], vertical, 1, matrix[1][part], horizontal, first, count);
        Vectors.products(matrix[2][part], vertical, 1, matrix[3][part], horizontal, second, count);
        for (int rx = 0; rx < userVertical.length; rx++) {
          double[] out = waves.amplitudes[rx][tx][part];
          Vectors.mix(userVertical[rx], first, userHorizontal[rx], second, out, count);
        }
      }
    }
  }

  /** (7.5-29). */
  private void setDirect(int station, int user, Rays rays, Waves waves) {
    double lengthM =
        deployment.link(infrastructure.layout().siteOf(station), user).line().lengthM();
    double phaseRad = -2 * Math.PI * lengthM / infrastructure.wavelengthM();
    double size = Math.sqrt(pathGain(station, user) * rays.powers[0]);
    for (int rx = 0; rx < userVertical.length; rx++) {
      for (int tx = 0; tx < stationView.polarizations(); tx++) {
        waves.amplitudes[rx][tx][RE][0] = size * directField(rx, tx) * Math.cos(phaseRad);
        waves.amplitudes[rx][tx][IM][0] = size * directField(rx, tx) * Math.sin(phaseRad);
      }
    }
  }

  /** Returns F_rx^T diag(1, -1) F_tx of (7.5-29). */
  private double directField(int rx, int tx) {
    return userVertical[rx] * stationView.verticalFields[tx][0]
        - userHorizontal[rx] * stationView.horizontalFields[tx][0];
  }

  private double pathGain(int station, int user) {
    return deployment.pathGain(infrastructure.layout().siteOf(station), user);
  }

  private static double square(double value) {
    return value * value;
  }
}
