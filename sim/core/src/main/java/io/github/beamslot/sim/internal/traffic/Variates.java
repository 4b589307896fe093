package io.github.beamslot.sim.internal.traffic;

import java.util.random.RandomGenerator;

/** Random numbers with the same bits on every JDK, which its own samplers do not promise. */
final class Variates {
  private Variates() {}

  /** Returns a uniform variate strictly between 0 and 1. */
  static double uniform(RandomGenerator random) {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Returns an exponential variate of mean 1, never 0. */
  static double exponential(RandomGenerator random) {
    return -StrictMath.log(uniform(random));
  }

  /** Returns a standard normal variate, drawn again until it is within the limit of 0. */
  static double truncatedNormal(RandomGenerator random, double limit) {
    double value;
    do {
      value = Math.sqrt(2 * exponential(random)) * StrictMath.cos(2 * Math.PI * uniform(random));
    } while (Math.abs(value) > limit);
    return value;
  }
}
