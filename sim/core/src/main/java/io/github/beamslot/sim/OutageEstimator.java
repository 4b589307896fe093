package io.github.beamslot.sim;

import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Late packets over all packets, with an interval that takes drops as the independent samples: the
 * ratio estimator of cluster sampling.
 */
final class OutageEstimator {
  private static final double TAIL = 0.025;

  /** With fewer late drops, and most drops having none, their mean is far from normal. */
  private static final int FEWEST_FOR_STUDENT = 30;

  private int drops;
  private int dropsWithPackets;
  private int dropsWithLate;
  private long mostLate;
  private long packets;
  private long late;
  private double packetsSquared;
  private double lateSquared;
  private double product;

  void add(long dropPackets, long dropLate) {
    drops++;
    dropsWithPackets += dropPackets > 0 ? 1 : 0;
    dropsWithLate += dropLate > 0 ? 1 : 0;
    mostLate = Math.max(mostLate, dropLate);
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
      // The drops show no spread, which is not certainty. A drop's packets may all fail together,
      // so all that is known is the binomial bound on the share of drops that would differ.
      return around(outage, -StrictMath.expm1(StrictMath.log(TAIL) / dropsWithPackets));
    }
    double residuals = lateSquared - 2 * outage * product + outage * outage * packetsSquared;
    double standardError = Math.sqrt(Math.max(0, residuals) * drops / (drops - 1)) / packets;
    double quantile = new TDistribution(drops - 1).inverseCumulativeProbability(1 - TAIL);
    Interval student = around(outage, quantile * standardError);
    if (dropsWithLate >= FEWEST_FOR_STUDENT || 2 * dropsWithLate >= dropsWithPackets) {
      return student;
    }
    return new Interval(
        outage, student.low(), Math.max(student.high(), rareEventsBound(outage, standardError)));
  }

  /**
   * A few late drops understate the spread whenever they understate the mean. This is Fay and
   * Feuer's gamma bound, which allows for one more drop as bad as the worst.
   */
  private double rareEventsBound(double outage, double standardError) {
    double worst = (double) mostLate / (double) packets;
    double mean = outage + worst;
    // So few cannot show how unequal late drops are: take them to vary at least as exponentials do.
    double seen = Math.max(standardError * standardError, 2 * outage * outage / dropsWithLate);
    double variance = seen + 2 * worst * worst;
    // The scale stays outside, since the library's search has an absolute tolerance.
    double unscaled =
        new GammaDistribution(mean * mean / variance, 1).inverseCumulativeProbability(1 - TAIL);
    return Math.min(1, unscaled * variance / mean);
  }

  private static Interval around(double outage, double width) {
    return new Interval(outage, Math.max(0, outage - width), Math.min(1, outage + width));
  }
}
