package io.github.beamslot.channel.spi;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Independent random streams, found by name, so that no draw depends on the order of work. */
public final class RandomStreams {
  private RandomStreams() {}

  /** Returns a fresh stream that depends on the arguments alone. It is cheap to make. */
  public static UniformRandomProvider of(long seed, int drop, String purpose, long... indices) {
    long state = absorb(absorb(absorb(0, seed), drop), purpose.hashCode());
    for (long index : indices) {
      state = absorb(state, index);
    }
    SplitMix64 seeds = new SplitMix64(state);
    return new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong());
  }

  private static long absorb(long state, long part) {
    return new SplitMix64(state ^ part).nextLong();
  }
}
