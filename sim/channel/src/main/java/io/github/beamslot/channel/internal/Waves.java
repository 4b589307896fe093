package io.github.beamslot.channel.internal;

import io.github.beamslot.channel.internal.AntennaPairs.Axis;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps 10 and 12: one link as plane waves. A wave is a complex amplitude for each pair of
 * polarisations, and a phase step along each axis of the arrays and along time.
 */
final class Waves {
  final int[] tapStarts;
  final double[] tapDelaysSeconds;

  /** Each wave's Doppler shift over the greatest possible, from -1 to 1. */
  final double[] dopplers;

  private final AntennaPairs pairs;

  /** Complex, by wave and pair of polarisations. */
  private final double[] amplitudes;

  /** Complex and of modulus 1, by axis and wave. */
  private final double[][] steps;

  Waves(Deployment deployment, int station, int user, Coupling coupling, AntennaPairs pairs) {
    this.pairs = pairs;
    Infrastructure infrastructure = deployment.infrastructure();
    Rays rays = coupling.rays();
    tapStarts = rays.tapStarts;
    tapDelaysSeconds = rays.tapDelaysSeconds;
    dopplers = dopplers(rays.arrivals, deployment.user(user).headingRad());
    steps = new double[pairs.axes.size()][];
    for (int axis = 0; axis < steps.length; axis++) {
      steps[axis] = steps(pairs.axes.get(axis), coupling);
    }
    amplitudes = new double[2 * pairs.polarizations * rays.count()];
    if (rays.direct) {
      double lengthM =
          deployment.link(infrastructure.layout().siteOf(station), user).line().lengthM();
      addDirect(coupling, -2 * Math.PI * lengthM / infrastructure.wavelengthM());
    }
    // Each entry of the polarisation matrix has its own stream: vertical arrays need only the
    // first.
    for (int entry = 0; entry < (infrastructure.polarized() ? 4 : 1); entry++) {
      addScattered(
          coupling, entry < 2, entry % 2 == 0, deployment.random("phases", station, user, entry));
    }
  }

  /** Estimates the memory of one link's waves. */
  static long bytes(AntennaPairs pairs) {
    long typicalRays = 14L * ClusterTable.RAYS;
    return typicalRays * Double.BYTES * (1 + 2L * (pairs.polarizations + pairs.axes.size()));
  }

  /** Writes a wave's complex value at every pair of antennas, turned by a common phase. */
  void spread(int wave, double phaseRad, double[] values) {
    int filled = 2 * pairs.polarizations;
    double cos = phaseRad == 0 ? 1 : Math.cos(phaseRad);
    double sin = phaseRad == 0 ? 0 : Math.sin(phaseRad);
    turn(amplitudes, wave * filled, cos, sin, values, 0, filled);
    for (int axis = 0; axis < steps.length; axis++) {
      int end = filled * pairs.axes.get(axis).length();
      double re = steps[axis][2 * wave];
      double im = steps[axis][2 * wave + 1];
      // Doubling the filled part, unlike going antenna by antenna, keeps the products independent.
      for (; filled < end; filled *= 2) {
        turn(values, 0, re, im, values, filled, Math.min(filled, end - filled));
        double squared = re * re - im * im;
        im *= 2 * re;
        re = squared;
      }
      filled = end;
    }
  }

  private static void turn(
      double[] source, int from, double re, double im, double[] target, int to, int length) {
    for (int i = 0; i < length; i += 2) {
      double a = source[from + i];
      double b = source[from + i + 1];
      target[to + i] = a * re - b * im;
      target[to + i + 1] = a * im + b * re;
    }
  }

  private static double[] dopplers(Directions arrivals, double headingRad) {
    double cos = Math.cos(headingRad);
    double sin = Math.sin(headingRad);
    double[] dopplers = new double[arrivals.count()];
    for (int ray = 0; ray < dopplers.length; ray++) {
      dopplers[ray] =
          arrivals.sinZenith[ray]
              * (arrivals.cosAzimuth[ray] * cos + arrivals.sinAzimuth[ray] * sin);
    }
    return dopplers;
  }

  private static double[] steps(Axis axis, Coupling coupling) {
    ArrayView view = axis.atUser() ? coupling.user() : coupling.station();
    double[] steps = new double[2 * coupling.rays().count()];
    for (int ray = 0; ray < coupling.rays().count(); ray++) {
      double phase = axis.vertical() ? view.rowStepRad(ray) : view.columnStepRad(ray);
      steps[2 * ray] = Math.cos(phase);
      steps[2 * ray + 1] = Math.sin(phase);
    }
    return steps;
  }

  /** (7.5-29). */
  private void addDirect(Coupling coupling, double phaseRad) {
    double size = Math.sqrt(coupling.pathGain() * coupling.rays().powers[0]);
    int at = 0;
    for (int rx = 0; rx < coupling.user().polarizations(); rx++) {
      for (int tx = 0; tx < coupling.station().polarizations(); tx++) {
        amplitudes[at++] = size * coupling.directField(rx, tx) * Math.cos(phaseRad);
        amplitudes[at++] = size * coupling.directField(rx, tx) * Math.sin(phaseRad);
      }
    }
  }

  /** Adds what passes through one entry of the polarisation matrix of (7.5-28). */
  private void addScattered(
      Coupling coupling, boolean rxVertical, boolean txVertical, UniformRandomProvider random) {
    Rays rays = coupling.rays();
    ArrayView user = coupling.user();
    ArrayView station = coupling.station();
    for (int ray = rays.direct ? 1 : 0; ray < rays.count(); ray++) {
      double passed = rxVertical == txVertical ? 1 : rays.leakages[ray];
      double size = Math.sqrt(coupling.pathGain() * rays.powers[ray] * passed);
      double phase = Math.PI * (2 * random.nextDouble() - 1);
      double re = size * Math.cos(phase);
      double im = size * Math.sin(phase);
      int at = 2 * pairs.polarizations * ray;
      for (int rx = 0; rx < user.polarizations(); rx++) {
        double received = rxVertical ? user.verticalField(ray, rx) : user.horizontalField(ray, rx);
        for (int tx = 0; tx < station.polarizations(); tx++) {
          double sent =
              txVertical ? station.verticalField(ray, tx) : station.horizontalField(ray, tx);
          amplitudes[at++] += received * sent * re;
          amplitudes[at++] += received * sent * im;
        }
      }
    }
  }
}
