package io.github.beamslot.channel.internal;

import static io.github.beamslot.channel.internal.ClusterTable.RAYS;

import io.github.beamslot.channel.internal.ClusterTable.SubCluster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Steps 8 and 9: the rays from a site to a user, which the site's sectors share. Rays of one delay
 * lie together and form a tap. The direct ray, if there is one, is ray 0 and a tap of its own.
 */
public final class Rays {
  /** Twenty clusters and the direct ray. */
  static final int MOST = 20 * RAYS + 1;

  private static final double WEAKEST_CLUSTER = Decibels.toRatio(-25);
  private static final int SPLIT_CLUSTERS = 2;
  private static final List<SubCluster> WHOLE_CLUSTER =
      List.of(new SubCluster(0, IntStream.rangeClosed(1, RAYS).boxed().toList()));

  final boolean direct;

  /** Each ray's share of the link's power. */
  public final double[] powers;

  /** 1 / kappa: the power that leaks into the other polarisation; 0 if no antenna would see it. */
  final double[] leakages;

  public final Directions departures;
  public final Directions arrivals;

  /** Tap t holds the rays from tapStarts[t] up to tapStarts[t + 1]. */
  public final int[] tapStarts;

  public final double[] tapDelaysSeconds;

  private int taps;

  /** The rays of one of the four angles, around a cluster's mean. */
  private static final class Fan {
    private final double[] cosOffsets = new double[RAYS];
    private final double[] sinOffsets = new double[RAYS];
    private final double[] meansDeg;
    private final double[] sines;
    private final double[] cosines;

    Fan(double[] meansDeg, double spreadDeg, double[] sines, double[] cosines) {
      this.meansDeg = meansDeg;
      this.sines = sines;
      this.cosines = cosines;
      for (int m = 0; m < RAYS; m += 2) {
        double offset = Math.toRadians(spreadDeg * ClusterTable.RAY_OFFSETS.get(m / 2));
        cosOffsets[m] = Math.cos(offset);
        sinOffsets[m] = Math.sin(offset);
        cosOffsets[m + 1] = cosOffsets[m];
        sinOffsets[m + 1] = -sinOffsets[m];
      }
    }

    /** (7.5-13) by the angle-sum formulas, which spares each ray a sine and a cosine. */
    void spread(int cluster, int[] offsets, int firstRay) {
      double cos = Math.cos(Math.toRadians(meansDeg[cluster]));
      double sin = Math.sin(Math.toRadians(meansDeg[cluster]));
      for (int m = 0; m < offsets.length; m++) {
        cosines[firstRay + m] = cos * cosOffsets[offsets[m]] - sin * sinOffsets[offsets[m]];
        sines[firstRay + m] = sin * cosOffsets[offsets[m]] + cos * sinOffsets[offsets[m]];
      }
    }
  }

  /** Draws the rays; the same arguments give the same rays. */
  public Rays(Deployment deployment, int site, int user) {
    Infrastructure infrastructure = deployment.infrastructure();
    Environment environment = infrastructure.environment();
    Link link = deployment.link(site, user);
    ClusterTable table =
        ClusterTable.of(
            Condition.of(environment, link),
            environment.frequencyTerm(infrastructure.carrierGhz()));
    ZenithDeparture zenith = ZenithDeparture.of(environment, infrastructure.carrierGhz(), link);
    UniformRandomProvider random = deployment.random("rays", site, user);
    Clusters clusters =
        new Clusters(link, deployment.largeScale(site, user), table, zenith.offsetDeg(), random);

    int[] kept = strongestFirst(clusters.powers);
    direct = link.hasDirectRay();
    int directRays = direct ? 1 : 0;
    int splits = Math.min(SPLIT_CLUSTERS, kept.length) * (ClusterTable.SUB_CLUSTERS.size() - 1);
    powers = new double[directRays + kept.length * RAYS];
    leakages = new double[powers.length];
    departures = new Directions(powers.length);
    arrivals = new Directions(powers.length);
    tapDelaysSeconds = new double[directRays + kept.length + splits];
    tapStarts = new int[tapDelaysSeconds.length + 1];
    if (direct) {
      Sightline line = link.line();
      departures.set(0, line.zenithDeg(), line.azimuthDeg());
      arrivals.set(0, 180 - line.zenithDeg(), line.azimuthDeg() + 180);
      addTap(0, 1, clusters.directShare);
    }
    addClusters(clusters, kept, table, 3.0 / 8 * Math.pow(10, zenith.meanLgSpread()), random);
    if (infrastructure.polarized()) {
      var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      for (int ray = directRays; ray < leakages.length; ray++) {
        leakages[ray] =
            Decibels.toRatio(-table.xprMeanDb() - table.xprSigmaDb() * gaussian.sample());
      }
    }
  }

  public int count() {
    return powers.length;
  }

  /** Orders the clusters by power, and drops those more than 25 dB below the first. */
  private static int[] strongestFirst(double[] powers) {
    int[] order = new int[powers.length];
    for (int cluster = 0; cluster < order.length; cluster++) {
      int place = cluster;
      for (; place > 0 && powers[order[place - 1]] < powers[cluster]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = cluster;
    }
    int kept = order.length;
    while (powers[order[kept - 1]] < WEAKEST_CLUSTER * powers[order[0]]) {
      kept--;
    }
    return Arrays.copyOf(order, kept);
  }

  private void addClusters(
      Clusters clusters,
      int[] kept,
      ClusterTable table,
      double clusterZsdDeg,
      UniformRandomProvider random) {
    Fan aod =
        new Fan(clusters.aodDeg, table.asdDeg(), departures.sinAzimuth, departures.cosAzimuth);
    Fan[] paired = {
      new Fan(clusters.aoaDeg, table.asaDeg(), arrivals.sinAzimuth, arrivals.cosAzimuth),
      new Fan(clusters.zodDeg, clusterZsdDeg, departures.sinZenith, departures.cosZenith),
      new Fan(clusters.zoaDeg, table.zsaDeg(), arrivals.sinZenith, arrivals.cosZenith)
    };
    for (int rank = 0; rank < kept.length; rank++) {
      int cluster = kept[rank];
      for (SubCluster part : rank < SPLIT_CLUSTERS ? ClusterTable.SUB_CLUSTERS : WHOLE_CLUSTER) {
        int[] offsets = new int[part.rays().size()];
        Arrays.setAll(offsets, m -> part.rays().get(m) - 1);
        aod.spread(cluster, offsets, tapStarts[taps]);
        for (Fan fan : paired) {
          fan.spread(cluster, ArraySampler.shuffle(random, offsets), tapStarts[taps]);
        }
        addTap(
            clusters.delaysSeconds[cluster] + part.delay() * table.delaySpreadNs() * 1e-9,
            offsets.length,
            clusters.powers[cluster] * (1 - clusters.directShare) / RAYS);
      }
    }
    for (int ray = 0; ray < powers.length; ray++) {
      // Folds a zenith angle beyond 180 degrees back to 360 less itself.
      departures.sinZenith[ray] = Math.abs(departures.sinZenith[ray]);
      arrivals.sinZenith[ray] = Math.abs(arrivals.sinZenith[ray]);
    }
  }

  private void addTap(double delaySeconds, int rays, double rayPower) {
    tapDelaysSeconds[taps] = delaySeconds;
    tapStarts[taps + 1] = tapStarts[taps] + rays;
    Arrays.fill(powers, tapStarts[taps], tapStarts[taps + 1], rayPower);
    taps++;
  }
}
