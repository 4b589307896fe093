package io.github.beamslot.engine;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** A line of reference-rates.txt, and the problem that it was computed for. */
public record ReferenceCase(
    String solver,
    Start start,
    int iterations,
    int seed,
    Dimensions size,
    int streams,
    List<Double> values) {
  public static List<ReferenceCase> all() throws IOException {
    try (var reader =
        new BufferedReader(
            new InputStreamReader(
                ReferenceCase.class.getResourceAsStream("/reference-rates.txt"),
                StandardCharsets.UTF_8))) {
      return reader
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(ReferenceCase::parse)
          .toList();
    }
  }

  private static ReferenceCase parse(String line) {
    String[] words = line.split(" ", -1);
    int[] n = Arrays.stream(words, 2, 10).mapToInt(Integer::parseInt).toArray();
    return new ReferenceCase(
        words[0],
        Start.valueOf(words[1].toUpperCase(Locale.ROOT)),
        n[0],
        n[1],
        new Dimensions(n[2], n[3], n[4], n[5], n[6]),
        n[7],
        Arrays.stream(words, 10, words.length).map(Double::valueOf).toList());
  }

  /** Channels near 1e-7, a noise power per user, and unequal cells. */
  public Problem problem() {
    Random random = new Random(seed);
    int users = size.users();
    int[] serving =
        IntStream.range(0, users).map(user -> user * size.stations() / (users + 2)).toArray();
    double[] channels = new double[2 * size.entries()];
    int length = channels.length / size.stations() / users;
    for (int link = 0; link < size.stations() * users; link++) {
      double amplitude =
          1e-7 * (serving[link % users] == link / users ? 8 : 3) * (0.2 + random.nextDouble());
      for (int i = 0; i < length; i++) {
        channels[link * length + i] = amplitude * (2 * random.nextDouble() - 1);
      }
    }
    return Problem.builder(size, channels)
        .serving(serving)
        .streams(streams)
        .noiseWatts(draw(random, users, 0.5e-14, 1e-14))
        .weights(draw(random, users, 0.5, 1))
        .powerWatts(draw(random, size.stations(), 0.5, 1))
        .floors(size.subchannels())
        .caps(draw(random, users, 2 * size.subchannels(), 4 * size.subchannels()))
        .build();
  }

  private static double[] draw(Random random, int count, double least, double range) {
    return IntStream.range(0, count)
        .mapToDouble(i -> least + range * random.nextDouble())
        .toArray();
  }

  @Override
  public String toString() {
    return solver + " from " + start + " on " + size;
  }
}
