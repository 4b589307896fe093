package io.github.beamslot.sim.internal.link;

/** Streams that all have one SINR, by which links turn bits into a solver's rate. */
record EqualStreams(int count) {
  private static final double LN_2 = StrictMath.log(2);

  /** Returns log2(1 + SINR). */
  static double capacity(double sinr) {
    return StrictMath.log1p(sinr) / LN_2;
  }

  double rateAt(double sinr) {
    return count * capacity(sinr);
  }

  double sinrAt(double rate) {
    return StrictMath.expm1(LN_2 * rate / count);
  }
}
