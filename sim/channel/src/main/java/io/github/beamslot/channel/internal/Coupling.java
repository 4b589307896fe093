package io.github.beamslot.channel.internal;

import java.util.List;
import java.util.stream.IntStream;

/** One link's rays as the antennas at its two ends see them. */
record Coupling(Rays rays, ArrayView station, ArrayView user, double pathGain) {
  /** Returns the links from each sector of a site to a user. */
  static List<Coupling> ofSectors(Deployment deployment, int site, int user) {
    Infrastructure infrastructure = deployment.infrastructure();
    Rays rays = new Rays(deployment, site, user);
    ArrayView userView =
        new ArrayView(
            infrastructure.userArray(), deployment.user(user).bearingRad(), rays.arrivals);
    int sectors = infrastructure.layout().sectors();
    return IntStream.range(site * sectors, (site + 1) * sectors)
        .mapToObj(station -> infrastructure.stationView(station, rays.departures))
        .map(view -> new Coupling(rays, view, userView, deployment.pathGain(site, user)))
        .toList();
  }

  /** Returns the mean of |h|^2 over the pairs of antennas and the random phases of step 10. */
  double meanGain() {
    double sum = 0;
    for (int rx = 0; rx < user.polarizations(); rx++) {
      for (int tx = 0; tx < station.polarizations(); tx++) {
        for (int ray = 0; ray < rays.count(); ray++) {
          sum += rays.powers[ray] * rayGain(ray, rx, tx);
        }
      }
    }
    return pathGain * sum / (user.polarizations() * station.polarizations());
  }

  /** Returns F_rx^T diag(1, -1) F_tx of (7.5-29). */
  double directField(int rx, int tx) {
    return user.verticalField(0, rx) * station.verticalField(0, tx)
        - user.horizontalField(0, rx) * station.horizontalField(0, tx);
  }

  private double rayGain(int ray, int rx, int tx) {
    if (ray == 0 && rays.direct) {
      return square(directField(rx, tx));
    }
    double rxVertical = square(user.verticalField(ray, rx));
    double rxHorizontal = square(user.horizontalField(ray, rx));
    double txVertical = square(station.verticalField(ray, tx));
    double txHorizontal = square(station.horizontalField(ray, tx));
    return rxVertical * txVertical
        + rxHorizontal * txHorizontal
        + rays.leakages[ray] * (rxVertical * txHorizontal + rxHorizontal * txVertical);
  }

  private static double square(double value) {
    return value * value;
  }
}
