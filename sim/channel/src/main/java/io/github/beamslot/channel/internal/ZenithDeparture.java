package io.github.beamslot.channel.internal;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.pow;

/** Tables 7.5-7 and 7.5-8: the law of lg ZSD, and the offset of the clusters' mean ZOD. */
record ZenithDeparture(double meanLgSpread, double sigmaLgSpread, double offsetDeg) {
  /** An indoor user takes the row of its link's outdoor part. */
  static ZenithDeparture of(Environment environment, double carrierGhz, Link link) {
    double groundM = link.line().groundM();
    double km = groundM / 1000;
    double dropM = link.line().dropM();
    if (environment == Environment.UMI) {
      return link.clearOutdoors()
          ? new ZenithDeparture(max(-0.21, 0.83 - 14.8 * km + 0.01 * abs(dropM)), 0.35, 0)
          : new ZenithDeparture(
              max(-0.5, 0.2 - 3.1 * km + 0.01 * max(-dropM, 0)),
              0.35,
              -pow(10, 3.3 - 1.5 * log10(max(10, groundM))));
    }
    double raisedM = link.line().userHeightM() - 1.5;
    if (link.clearOutdoors()) {
      return new ZenithDeparture(max(-0.5, 0.75 - 2.1 * km - 0.01 * raisedM), 0.40, 0);
    }
    double f = environment.frequencyTerm(carrierGhz);
    double exponent =
        (0.208 * f - 0.782) * log10(max(25, groundM)) + 2.03 - 0.13 * f - 0.07 * raisedM;
    return new ZenithDeparture(
        max(-0.5, 0.9 - 2.1 * km - 0.01 * raisedM), 0.49, 7.66 * f - 5.96 - pow(10, exponent));
  }
}
