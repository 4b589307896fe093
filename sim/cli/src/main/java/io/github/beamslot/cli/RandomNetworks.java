package io.github.beamslot.cli;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded problems on which to compare back ends. */
final class RandomNetworks {
  private RandomNetworks() {}

  /** Returns Rayleigh channels, with other cells' stations 10 dB weaker than a user's own. */
  static Problem.Builder of(Dimensions size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] channels = new double[2 * size.entries()];
    int[] serving = new int[size.users()];
    Arrays.setAll(serving, user -> user % size.stations());
    int perLink = channels.length / size.stations() / size.users();
    for (int station = 0; station < size.stations(); station++) {
      for (int user = 0; user < size.users(); user++) {
        double deviation = Math.sqrt(station == serving[user] ? 0.5 : 0.05);
        int first = size.index(station, user, 0, 0, 0);
        for (int i = first; i < first + perLink; i++) {
          channels[i] = deviation * random.nextGaussian();
        }
      }
    }
    return Problem.builder(size, channels)
        .serving(serving)
        .powerWatts(10.0 * size.subchannels())
        .noiseWatts(1);
  }
}
