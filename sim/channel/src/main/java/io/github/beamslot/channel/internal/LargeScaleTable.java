package io.github.beamslot.channel.internal;

/**
 * The large-scale half of a column of Table 7.5-6. Parameters are in the order of step 4: SF, K,
 * DS, ASD, ASA, ZSD, ZSA. Where there is no K it is kept, uncorrelated and unused.
 */
final class LargeScaleTable {
  static final int PARAMETERS = 7;

  /** A Gaussian whose mean and deviation are linear in the environment's frequency term. */
  record Law(double mean, double meanSlope, double sigma, double sigmaSlope) {
    Law(double mean, double sigma) {
      this(mean, 0, sigma, 0);
    }

    double at(double frequencyTerm, double deviations) {
      return mean + meanSlope * frequencyTerm + (sigma + sigmaSlope * frequencyTerm) * deviations;
    }
  }

  /** SF and K are in dB, the others lg of seconds or degrees. ZSD has tables of its own. */
  record Laws(Law shadowing, Law ricean, Law ds, Law asd, Law asa, Law zsa) {}

  private static final Law NO_K = new Law(0, 0);

  private LargeScaleTable() {}

  static Laws laws(Condition condition) {
    return switch (condition) {
      case UMI_LOS ->
          new Laws(
              new Law(0, 4),
              new Law(9, 5),
              new Law(-7.14, -0.24, 0.38, 0),
              new Law(1.21, -0.05, 0.41, 0),
              new Law(1.73, -0.08, 0.28, 0.014),
              new Law(0.73, -0.1, 0.34, -0.04));
      case UMI_NLOS ->
          new Laws(
              new Law(0, 7.82),
              NO_K,
              new Law(-6.83, -0.24, 0.28, 0.16),
              new Law(1.53, -0.23, 0.33, 0.11),
              new Law(1.81, -0.08, 0.3, 0.05),
              new Law(0.92, -0.04, 0.41, -0.07));
      case UMA_LOS ->
          new Laws(
              new Law(0, 4),
              new Law(9, 3.5),
              new Law(-6.955, -0.0963, 0.66, 0),
              new Law(1.06, 0.1114, 0.28, 0),
              new Law(1.81, 0.20),
              new Law(0.95, 0.16));
      case UMA_NLOS ->
          new Laws(
              new Law(0, 6),
              NO_K,
              new Law(-6.28, -0.204, 0.39, 0),
              new Law(1.5, -0.1144, 0.28, 0),
              new Law(2.08, -0.27, 0.11, 0),
              new Law(1.512, -0.3236, 0.16, 0));
      case INDOOR ->
          new Laws(
              new Law(0, 7),
              NO_K,
              new Law(-6.62, 0.32),
              new Law(1.25, 0.42),
              new Law(1.76, 0.16),
              new Law(1.01, 0.43));
    };
  }

  /** Returns each parameter's correlation distance; a missing K repeats that of SF. */
  static int[] correlationDistancesM(Condition condition) {
    return switch (condition) {
      case UMI_LOS -> new int[] {10, 15, 7, 8, 8, 12, 12};
      case UMI_NLOS -> new int[] {13, 13, 10, 10, 9, 10, 10};
      case UMA_LOS -> new int[] {37, 12, 30, 18, 15, 15, 15};
      case UMA_NLOS -> new int[] {50, 50, 40, 50, 50, 50, 50};
      case INDOOR -> new int[] {7, 7, 10, 11, 17, 25, 25};
    };
  }

  static double[][] crossCorrelations(Condition condition) {
    // Row p holds parameter p's correlations with those that come after it.
    double[][] upper =
        switch (condition) {
          case UMI_LOS ->
              new double[][] {
                {0.5, -0.4, -0.5, -0.4, 0, 0},
                {-0.7, -0.2, -0.3, 0, 0},
                {0.5, 0.8, 0, 0.2},
                {0.4, 0.5, 0.3},
                {0, 0},
                {0}
              };
          case UMI_NLOS ->
              new double[][] {
                {0, -0.7, 0, -0.4, 0, 0},
                {0, 0, 0, 0, 0},
                {0, 0.4, -0.5, 0},
                {0, 0.5, 0.5},
                {0, 0.2},
                {0}
              };
          case UMA_LOS ->
              new double[][] {
                {0, -0.4, -0.5, -0.5, 0, -0.8},
                {-0.4, 0, -0.2, 0, 0},
                {0.4, 0.8, -0.2, 0},
                {0, 0.5, 0},
                {-0.3, 0.4},
                {0}
              };
          case UMA_NLOS ->
              new double[][] {
                {0, -0.4, -0.6, 0, 0, -0.4},
                {0, 0, 0, 0, 0},
                {0.4, 0.6, -0.5, 0},
                {0.4, 0.5, -0.1},
                {0, 0},
                {0}
              };
          case INDOOR ->
              new double[][] {
                {0, -0.5, 0.2, 0, 0, 0},
                {0, 0, 0, 0, 0},
                {0.4, 0.4, -0.6, -0.2},
                {0, -0.2, 0},
                {0, 0.5},
                {0.5}
              };
        };
    double[][] matrix = new double[PARAMETERS][PARAMETERS];
    for (int p = 0; p < PARAMETERS; p++) {
      matrix[p][p] = 1;
      for (int q = p + 1; q < PARAMETERS; q++) {
        matrix[p][q] = upper[p][q - p - 1];
        matrix[q][p] = matrix[p][q];
      }
    }
    return matrix;
  }
}
