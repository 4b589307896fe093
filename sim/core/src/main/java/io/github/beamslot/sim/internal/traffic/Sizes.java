package io.github.beamslot.sim.internal.traffic;

import java.util.random.RandomGenerator;

/** How packet sizes spread around their mean. */
enum Sizes {
  EXPONENTIAL,
  FIXED,
  /** The frames of TR 38.838, 5.1.1: Gaussian, from 50% to 150% of the mean. */
  VIDEO;

  private static final double VIDEO_DEVIATION = 0.105;
  private static final double VIDEO_RANGE = 0.5;

  /** Returns a size over the mean size. */
  double draw(RandomGenerator random) {
    if (this == VIDEO) {
      return 1 + VIDEO_DEVIATION * Variates.truncatedNormal(random, VIDEO_RANGE / VIDEO_DEVIATION);
    }
    // Fixed sizes use up a variate too, so that both kinds arrive at the same times.
    double exponential = Variates.exponential(random);
    return this == FIXED ? 1 : exponential;
  }
}
