package io.github.beamslot.sim;

import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Late packets over all packets, with an interval that takes drops as the independent samples: the
 * ratio estimator of cluster sampling.
 */
final class OutageEstimator {
  private static final double TAIL = 0.025;

  private int drops;
  private long packets;
  private long late;
  private double packetsSquared;
  private double lateSquared;
  private double product;

  void add(long dropPackets, long dropLate) {
    drops++;
    packets += dropPackets;
    late += dropLate;
    packetsSquared += (double) dropPackets * dropPackets;
    lateSquared += (double) dropLate * dropLate;
    product += (double) dropPackets * dropLate;
  }

  long packets() {
    return packets;
  }

  long late() {
    return late;
  }

  Interval estimate() {
    if (packets == 0) {
      return new Interval(Double.NaN, Double.NaN, Double.NaN);
    }
    double outage = (double) late / packets;
    if (drops < 2) {
      return new Interval(outage, 0, 1);
    }
    if (late == 0 || late == packets) {
      // The drops show no spread, which is not certainty: use the exact binomial bound.
      double width = -StrictMath.expm1(StrictMath.log(TAIL) / packets);
      return around(outage, width);
    }
    double residuals = lateSquared - 2 * outage * product + outage * outage * packetsSquared;
    double standardError = Math.sqrt(Math.max(0, residuals) * drops / (drops - 1)) / packets;
    double quantile = new TDistribution(drops - 1).inverseCumulativeProbability(1 - TAIL);
    return around(outage, quantile * standardError);
  }

  private static Interval around(double outage, double width) {
    return new Interval(outage, Math.max(0, outage - width), Math.min(1, outage + width));
  }
}
