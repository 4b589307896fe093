package io.github.beamslot.channel.internal;

/** The outer wall of a building: Tables 7.4.3-1 to 7.4.3-3. */
enum Wall {
  /** The model for single carriers below 6 GHz. */
  LEGACY(0),
  LOW(4.4),
  HIGH(6.5);

  static final double MOST_DEPTH_M = 25;
  static final double INDOOR_DB_PER_M = 0.5;

  private final double sigmaDb;

  Wall(double sigmaDb) {
    this.sigmaDb = sigmaDb;
  }

  /** Returns the loss of a wall that lies the given standard deviations from the mean. */
  double lossDb(double carrierGhz, double deviations) {
    double concreteDb = 5 + 4 * carrierGhz;
    double meanDb =
        switch (this) {
          case LEGACY -> 20;
          case LOW -> mixtureDb(0.3, 2 + 0.2 * carrierGhz, concreteDb);
          case HIGH -> mixtureDb(0.7, 23 + 0.3 * carrierGhz, concreteDb);
        };
    return meanDb + sigmaDb * deviations;
  }

  private static double mixtureDb(double glassShare, double glassDb, double concreteDb) {
    double passed =
        glassShare * Decibels.toRatio(-glassDb) + (1 - glassShare) * Decibels.toRatio(-concreteDb);
    return 5 - Decibels.of(passed);
  }
}
