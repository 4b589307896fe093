package io.github.beamslot.channel.internal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.stat.StatUtils;

/** Steps 5 to 7: the delays, powers and mean angles of one link's clusters. */
final class Clusters {
  final double[] delaysSeconds;

  /** P_n, which sum to 1 without the direct ray. */
  final double[] powers;

  /** The direct ray's share of all power: K_R / (K_R + 1), or 0. */
  final double directShare;

  final double[] aodDeg;
  final double[] aoaDeg;
  final double[] zodDeg;
  final double[] zoaDeg;

  private final UniformRandomProvider random;
  private final ContinuousSampler gaussian;
  private final boolean direct;

  Clusters(
      Link link,
      LargeScale spreads,
      ClusterTable table,
      double zodOffsetDeg,
      UniformRandomProvider random) {
    this.random = random;
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    direct = link.hasDirectRay();
    double k = spreads.riceanDb();
    directShare = direct ? 1 / (1 + Decibels.toRatio(-k)) : 0;

    double[] delays = drawDelays(table);
    powers = drawPowers(table, delays);
    double unitSeconds =
        spreads.delaySpreadSeconds() / (direct ? ClusterTable.directDelayScaling(k) : 1);
    delaysSeconds = new double[delays.length];
    Arrays.setAll(delaysSeconds, n -> delays[n] * unitSeconds);

    double[] weakness = weakness();
    double cPhi = table.azimuthScaling() * (direct ? ClusterTable.directAzimuthScaling(k) : 1);
    double cTheta = table.zenithScaling() * (direct ? ClusterTable.directZenithScaling(k) : 1);
    double[] azimuths = new double[weakness.length];
    double[] zeniths = new double[weakness.length];
    Arrays.setAll(azimuths, n -> 2 / 1.4 * Math.sqrt(weakness[n]) / cPhi); // (7.5-9)
    Arrays.setAll(zeniths, n -> weakness[n] / cTheta); // (7.5-14)
    Sightline line = link.line();
    aodDeg = drawAngles(azimuths, spreads.asdDeg(), line.azimuthDeg());
    aoaDeg = drawAngles(azimuths, spreads.asaDeg(), line.azimuthDeg() + 180);
    zodDeg = drawAngles(zeniths, spreads.zsdDeg(), line.zenithDeg() + zodOffsetDeg);
    zoaDeg = drawAngles(zeniths, spreads.zsaDeg(), link.indoor() ? 90 : 180 - line.zenithDeg());
  }

  /** Step 5, in units of the delay spread. */
  private double[] drawDelays(ClusterTable table) {
    double[] delays = new double[table.clusters()];
    Arrays.setAll(delays, n -> -table.delayScaling() * Math.log(1 - random.nextDouble()));
    Arrays.sort(delays);
    double first = delays[0];
    Arrays.setAll(delays, n -> delays[n] - first);
    return delays;
  }

  /** Step 6. */
  private double[] drawPowers(ClusterTable table, double[] delays) {
    double decay = (table.delayScaling() - 1) / table.delayScaling();
    double[] drawn = new double[delays.length];
    for (int n = 0; n < drawn.length; n++) {
      drawn[n] =
          Math.exp(-delays[n] * decay) * Decibels.toRatio(-table.shadowingDb() * gaussian.sample());
    }
    double sum = StatUtils.sum(drawn);
    Arrays.setAll(drawn, n -> drawn[n] / sum);
    return drawn;
  }

  /** Returns -ln of each power over the greatest, the direct ray joining the first: (7.5-8). */
  private double[] weakness() {
    double[] shares = new double[powers.length];
    Arrays.setAll(shares, n -> powers[n] * (1 - directShare) + (n == 0 ? directShare : 0));
    double greatest = StatUtils.max(shares);
    Arrays.setAll(shares, n -> Math.log(greatest / shares[n]));
    return shares;
  }

  /** Step 7. With a direct ray, the first cluster is put on it. */
  private double[] drawAngles(double[] distances, double spreadDeg, double centreDeg) {
    double[] angles = new double[distances.length];
    for (int n = 0; n < angles.length; n++) {
      double side = random.nextBoolean() ? 1 : -1;
      angles[n] = spreadDeg * (side * distances[n] + gaussian.sample() / 7);
    }
    double shift = direct ? centreDeg - angles[0] : centreDeg;
    Arrays.setAll(angles, n -> angles[n] + shift);
    return angles;
  }
}
