package io.github.beamslot.channel.internal;

/**
 * The large-scale parameters of one link (step 4).
 *
 * @param shadowingDb SF; positive means more received power
 * @param riceanDb K, which counts only where there is a direct ray
 */
record LargeScale(
    double shadowingDb,
    double riceanDb,
    double delaySpreadSeconds,
    double asdDeg,
    double asaDeg,
    double zsdDeg,
    double zsaDeg) {
  private static final double MOST_AZIMUTH_SPREAD_DEG = 104;
  private static final double MOST_ZENITH_SPREAD_DEG = 52;

  /** Scales seven correlated unit Gaussians, in the order of this record's components. */
  static LargeScale of(Environment environment, double carrierGhz, Link link, double[] gaussians) {
    LargeScaleTable.Laws laws = LargeScaleTable.laws(Condition.of(environment, link));
    ZenithDeparture zenith = ZenithDeparture.of(environment, carrierGhz, link);
    double f = environment.frequencyTerm(carrierGhz);
    double lgZsd = zenith.meanLgSpread() + zenith.sigmaLgSpread() * gaussians[5];
    return new LargeScale(
        laws.shadowing().at(f, gaussians[0]),
        laws.ricean().at(f, gaussians[1]),
        Math.pow(10, laws.ds().at(f, gaussians[2])),
        Math.min(Math.pow(10, laws.asd().at(f, gaussians[3])), MOST_AZIMUTH_SPREAD_DEG),
        Math.min(Math.pow(10, laws.asa().at(f, gaussians[4])), MOST_AZIMUTH_SPREAD_DEG),
        Math.min(Math.pow(10, lgZsd), MOST_ZENITH_SPREAD_DEG),
        Math.min(Math.pow(10, laws.zsa().at(f, gaussians[6])), MOST_ZENITH_SPREAD_DEG));
  }
}
