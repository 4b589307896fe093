package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.loops.Loops;
import io.github.beamslot.channel.internal.loops.Vectors;
import io.github.beamslot.channel.spi.ChannelKey;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps 10 and 12: one link as plane waves. A wave is a complex amplitude for each pair of
 * polarisations, and a step of phase, in turns, along each axis of the arrays and along time.
 */
final class Waves {
  private static final int RE = 0;
  private static final int IM = 1;

  final int[] tapStarts;
  final double[] tapDelaysSeconds;

  /** Each wave's Doppler shift over the greatest possible, from -1 to 1. */
  final double[] dopplers;

  final double[] userRowSteps;
  final double[] userColumnSteps;
  final double[] stationRowSteps;
  final double[] stationColumnSteps;

  /** By the user's polarisation, the station's, real or imaginary part, and wave. */
  final double[][][][] amplitudes;

  Waves(Deployment deployment, int station, int user, Coupling coupling, ArrayView view) {
    Infrastructure infrastructure = deployment.infrastructure();
    Rays rays = coupling.rays;
    int count = rays.count();
    tapStarts = rays.tapStarts;
    tapDelaysSeconds = rays.tapDelaysSeconds;
    dopplers = coupling.dopplers;
    userRowSteps = coupling.user.rowSteps;
    userColumnSteps = coupling.user.columnSteps;
    stationRowSteps = view.rowSteps;
    stationColumnSteps = view.columnSteps;
    amplitudes = new double[coupling.user.polarizations()][view.polarizations()][2][count];

    double[] straight = new double[count];
    double[] crossed = new double[count];
    Vectors.root(0, coupling.pathGain, rays.powers, straight, count);
    Vectors.root(0, 1, rays.leakages, crossed, count);
    Vectors.multiply(straight, crossed, crossed, count);
    // Each entry of the polarisation matrix has its own stream. Vertical arrays need only the
    // first.
    double[][][] matrix = new double[4][2][count];
    for (int entry = 0; entry < (infrastructure.polarized() ? 4 : 1); entry++) {
      UniformRandomProvider random = deployment.random("phases", station, user, entry);
      draw(random, rays.direct ? 1 : 0, entry % 3 == 0 ? straight : crossed, matrix[entry]);
    }
    scatter(coupling.user, matrix, view);
    if (rays.direct) {
      int site = infrastructure.layout().siteOf(station);
      double lengthM = deployment.link(site, user).line().lengthM();
      setDirect(coupling, view, straight[0], -2 * Math.PI * lengthM / infrastructure.wavelengthM());
    }
  }

  /** Estimates the memory of one link's waves. */
  static long bytes(Infrastructure infrastructure) {
    double indoors = infrastructure.settings().number(ChannelKey.INDOOR_FRACTION);
    double clusters = 12 * indoors + 20 * (1 - indoors);
    int pairs =
        infrastructure.userArray().polarizations() * infrastructure.stationArray().polarizations();
    int arrays = 5 + 2 * pairs;
    return (long) (arrays * (clusters * ClusterTable.RAYS * Double.BYTES + 128));
  }

  int count() {
    return dopplers.length;
  }

  /** Gives each ray from the first a random phase, and its size. */
  private static void draw(
      UniformRandomProvider random, int first, double[] sizes, double[][] out) {
    double[] re = out[RE];
    for (int ray = first; ray < re.length; ray++) {
      re[ray] = random.nextDouble() - 0.5;
    }
    Loops.BEST.sinCos(re, out[IM], 0, re.length);
    Vectors.multiply(sizes, re, re, re.length);
    Vectors.multiply(sizes, out[IM], out[IM], re.length);
  }

  /** (7.5-28): the user's field, times the polarisation matrix, times the station's field. */
  private void scatter(ArrayView user, double[][][] matrix, ArrayView station) {
    int count = count();
    double[] vertical = new double[count];
    double[] horizontal = new double[count];
    for (int tx = 0; tx < station.polarizations(); tx++) {
      double[] sentV = station.verticalFields[tx];
      double[] sentH = station.horizontalFields[tx];
      for (int part = RE; part <= IM; part++) {
        Vectors.products(matrix[0][part], sentV, 1, matrix[1][part], sentH, vertical, count);
        Vectors.products(matrix[2][part], sentV, 1, matrix[3][part], sentH, horizontal, count);
        for (int rx = 0; rx < user.polarizations(); rx++) {
          double[] out = amplitudes[rx][tx][part];
          Vectors.products(
              user.verticalFields[rx],
              vertical,
              1,
              user.horizontalFields[rx],
              horizontal,
              out,
              count);
        }
      }
    }
  }

  /** (7.5-29). */
  private void setDirect(Coupling coupling, ArrayView station, double size, double phaseRad) {
    for (int rx = 0; rx < amplitudes.length; rx++) {
      for (int tx = 0; tx < station.polarizations(); tx++) {
        double field = size * coupling.directField(station, rx, tx);
        amplitudes[rx][tx][RE][0] = field * Math.cos(phaseRad);
        amplitudes[rx][tx][IM][0] = field * Math.sin(phaseRad);
      }
    }
  }
}
