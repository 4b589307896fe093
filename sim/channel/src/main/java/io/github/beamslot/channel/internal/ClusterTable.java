package io.github.beamslot.channel.internal;

import java.util.List;

/**
 * The small-scale half of a column of Table 7.5-6, and the fixed tables of clause 7.5.
 *
 * @param delayScaling r_tau
 * @param shadowingDb zeta
 * @param delaySpreadNs c_DS; it and the next three are spreads within one cluster
 */
record ClusterTable(
    int clusters,
    double delayScaling,
    double shadowingDb,
    double delaySpreadNs,
    double asdDeg,
    double asaDeg,
    double zsaDeg,
    double xprMeanDb,
    double xprSigmaDb) {
  static final int RAYS = 20;

  /** Table 7.5-3: rays 1 and 2 lie at plus and minus the first offset, and so on. */
  static final List<Double> RAY_OFFSETS =
      List.of(0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551);

  /** A part of a cluster that has one delay, given in units of c_DS. Rays count from 1. */
  record SubCluster(double delay, List<Integer> rays) {}

  /** Table 7.5-5. */
  static final List<SubCluster> SUB_CLUSTERS =
      List.of(
          new SubCluster(0, List.of(1, 2, 3, 4, 5, 6, 7, 8, 19, 20)),
          new SubCluster(1.28, List.of(9, 10, 11, 12, 17, 18)),
          new SubCluster(2.56, List.of(13, 14, 15, 16)));

  static ClusterTable of(Condition condition, double frequencyTerm) {
    double umaSpreadNs = Math.max(0.25, 6.5622 - 3.4084 * frequencyTerm);
    return switch (condition) {
      case UMI_LOS -> new ClusterTable(12, 3, 3, 5, 3, 17, 7, 9, 3);
      case UMI_NLOS -> new ClusterTable(19, 2.1, 3, 11, 10, 22, 7, 8, 3);
      case UMA_LOS -> new ClusterTable(12, 2.5, 3, umaSpreadNs, 5, 11, 7, 8, 4);
      case UMA_NLOS -> new ClusterTable(20, 2.3, 3, umaSpreadNs, 2, 15, 7, 7, 3);
      case INDOOR -> new ClusterTable(12, 2.2, 4, 11, 5, 8, 3, 9, 5);
    };
  }

  /** Table 7.5-2: C_phi without a direct ray. */
  double azimuthScaling() {
    return clusters == 12 ? 1.146 : clusters == 19 ? 1.273 : 1.289;
  }

  /** Table 7.5-4: C_theta without a direct ray. */
  double zenithScaling() {
    return clusters == 12 ? 1.104 : clusters == 19 ? 1.184 : 1.178;
  }

  /** (7.5-3): C_tau. */
  static double directDelayScaling(double k) {
    return 0.7705 - 0.0433 * k + 0.0002 * k * k + 0.000017 * k * k * k;
  }

  /** (7.5-10): what a direct ray of K dB multiplies C_phi by. */
  static double directAzimuthScaling(double k) {
    return 1.1035 - 0.028 * k - 0.002 * k * k + 0.0001 * k * k * k;
  }

  /** (7.5-15): what a direct ray of K dB multiplies C_theta by. */
  static double directZenithScaling(double k) {
    return 1.3086 + 0.0339 * k - 0.0077 * k * k + 0.0002 * k * k * k;
  }
}
