package io.github.beamslot.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Seeded problems, for the engine's tests and for those of every back end. */
public final class TestProblems {
  /** Channels are at their real scale, near 1e-7. */
  public static final double NOISE_WATTS = 1e-14;

  private TestProblems() {}

  /**
   * Rayleigh fading, 1 W per station, and users dealt to stations in turn. Own links have the given
   * SNR per entry at full power; the others are 3 to 20 dB weaker.
   */
  public static Problem.Builder rayleigh(long seed, Dimensions size, double snrDb) {
    Random random = new Random(seed);
    double[] channels = new double[2 * size.entries()];
    int length = channels.length / size.stations() / size.users();
    for (int link = 0; link < size.stations() * size.users(); link++) {
      boolean own = link % size.users() % size.stations() == link / size.users();
      double db = snrDb - (own ? 0 : 3 + 17 * random.nextDouble());
      double amplitude = Math.sqrt(NOISE_WATTS / 2 * Math.pow(10, db / 10));
      for (int i = 0; i < length; i++) {
        channels[link * length + i] = amplitude * random.nextGaussian();
      }
    }
    return Problem.builder(size, channels)
        .serving(IntStream.range(0, size.users()).map(user -> user % size.stations()).toArray())
        .powerWatts(1)
        .noiseWatts(NOISE_WATTS);
  }

  /**
   * Returns an ordinary problem with unequal noise, weights and budgets, floors and finite caps.
   */
  public static Problem ordinary(long seed, Dimensions size) {
    Random random = new Random(~seed);
    return rayleigh(seed, size, 10)
        .noiseWatts(random.doubles(size.users(), NOISE_WATTS / 2, 2 * NOISE_WATTS).toArray())
        .weights(random.doubles(size.users(), 0.5, 2).toArray())
        .powerWatts(random.doubles(size.stations(), 0.5, 2).toArray())
        .floors(0.5 * size.subchannels())
        .caps(
            random
                .doubles(size.users(), 2.0 * size.subchannels(), 8.0 * size.subchannels())
                .toArray())
        .build();
  }

  /** Returns a problem like another, in which each user keeps its own and some random stations. */
  public static Problem sparse(long seed, Problem whole, int perUser) {
    Random random = new Random(seed);
    Dimensions size = whole.dimensions();
    int[][] kept = new int[size.users()][];
    for (int user = 0; user < kept.length; user++) {
      kept[user] =
          IntStream.concat(IntStream.of(whole.serving(user)), random.ints(0, size.stations()))
              .distinct()
              .limit(perUser)
              .sorted()
              .toArray();
    }
    double[] gains =
        random.doubles((long) size.stations() * size.users(), 0, NOISE_WATTS).toArray();
    Links links = Links.of(size, kept, gains);

    return like(whole, Problem.builder(links, links.select(whole.channels()))).build();
  }

  /** Gives a builder another problem's cells, budgets, noise and demands. */
  static Problem.Builder like(Problem whole, Problem.Builder builder) {
    Dimensions size = whole.dimensions();
    return builder
        .serving(IntStream.range(0, size.users()).map(whole::serving).toArray())
        .powerWatts(IntStream.range(0, size.stations()).mapToDouble(whole::powerWatts).toArray())
        .noiseWatts(IntStream.range(0, size.users()).mapToDouble(whole::noiseWatts).toArray())
        .weights(IntStream.range(0, size.users()).mapToDouble(whole::weight).toArray())
        .floors(IntStream.range(0, size.users()).mapToDouble(whole::floor).toArray())
        .caps(IntStream.range(0, size.users()).mapToDouble(whole::cap).toArray());
  }

  /** Returns weak, singular, lopsided and odd-sized problems by name. All have finite caps. */
  public static Map<String, Problem> awkward(long seed) {
    Dimensions size = new Dimensions(2, 5, 3, 2, 5);
    Problem base = ordinary(seed, size);
    Map<String, Problem> all = new LinkedHashMap<>();
    all.put(
        "odd sizes", ordinary(seed, new Dimensions(3, 7, 5, 3, 7)).toBuilder().streams(2).build());
    all.put("one of everything", ordinary(seed, new Dimensions(1, 1, 1, 1, 1)));
    all.put("more rx than tx", ordinary(seed, new Dimensions(2, 3, 2, 5, 3)));
    all.put("far more streams than antennas", ordinary(seed, new Dimensions(2, 9, 2, 2, 2)));
    all.put("many antennas", ordinary(seed, new Dimensions(2, 3, 2, 2, 33)));
    all.put(
        "fewer streams than antennas",
        ordinary(seed, new Dimensions(2, 3, 1, 4, 9)).toBuilder().streams(1).build());
    all.put(
        "unequal and empty cells",
        ordinary(seed, new Dimensions(4, 6, 2, 2, 4)).toBuilder()
            .serving(3, 3, 0, 3, 3, 1)
            .build());
    all.put("zero channel", scaleUsers(base, user -> user == 1 ? 0 : 1));
    all.put("all channels zero", scaleUsers(base, user -> 0));
    all.put("twins", twins(base));
    all.put("twins under many antennas", twins(ordinary(seed, new Dimensions(2, 3, 2, 2, 13))));
    all.put("rank one", rankOne(base));
    all.put(
        "rank one under many antennas", rankOne(ordinary(seed, new Dimensions(2, 3, 2, 2, 13))));
    for (int snrDb : new int[] {-90, -40, 40, 80}) {
      all.put("SNR " + snrDb + " dB", scaleUsers(base, user -> Math.pow(10, (snrDb - 10) / 20.0)));
    }
    all.put("near-far gap of 120 dB", scaleUsers(base, user -> user < 2 ? 1e3 : 1e-3));
    all.put("weights 1000 apart", base.toBuilder().weights(1, 1e-3, 1e-3, 1, 0.03).build());
    all.put("zero weights", base.toBuilder().weights(0, 1, 0, 1, 0).build());
    all.put("impossible floors", base.toBuilder().floors(500).caps(1000).build());
    all.put("some queues empty", base.toBuilder().caps(0, 9, 0, 0, 4).build());
    all.put("no backlog", base.toBuilder().caps(0).build());
    all.put("a station switched off", base.toBuilder().powerWatts(0, 1).build());
    return all;
  }

  /**
   * Returns problems of one size that differ in all else: SNR, who serves whom, who takes part,
   * floors, caps, the error in their channels and their first precoders.
   */
  public static List<Problem> mixed(int count, Dimensions size) {
    List<Problem> problems = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(31L * seed + 7);
      double amplitude = Math.pow(10, random.nextDouble(-1, 1));
      Problem plain = scaleUsers(ordinary(seed, size), user -> amplitude);
      Problem.Builder builder = plain.toBuilder().estimated(0.95, 10 * NOISE_WATTS);
      if (seed % 3 == 0) {
        builder.serving(random.ints(size.users(), 0, size.stations()).toArray());
      }
      if (seed % 7 == 0) {
        builder.caps(random.doubles(size.users(), -3, 6).map(cap -> Math.max(0, cap)).toArray());
      }
      if (seed % 5 == 0) {
        builder.initialPrecoders(random.doubles(plain.precoderLength(), -1, 1).toArray());
      }
      problems.add(builder.build());
    }
    return problems;
  }

  /** Returns all that a solution holds, in a form whose equality is that of the bits. */
  public static List<Object> contents(Solution solution) {
    return List.of(
        Arrays.toString(solution.objective()),
        Arrays.toString(solution.rates()),
        Arrays.hashCode(solution.precoders()),
        Arrays.hashCode(solution.receivers()),
        Arrays.toString(solution.powerUsedWatts()),
        solution.converged(),
        solution.kktResidual(),
        solution.pilots(),
        solution.backhaulValues());
  }

  private static Problem scaleUsers(Problem problem, DoubleUnaryOperator amplitudeOfUser) {
    Dimensions size = problem.dimensions();
    double[] channels = problem.channels().clone();
    int length = channels.length / size.stations() / size.users();
    Arrays.setAll(
        channels, i -> channels[i] * amplitudeOfUser.applyAsDouble(i / length % size.users()));
    return problem.toBuilder().channels(channels).build();
  }

  /** Gives user 2, who shares user 0's station, user 0's channels and noise. */
  private static Problem twins(Problem problem) {
    Dimensions size = problem.dimensions();
    double[] channels = problem.channels().clone();
    int length = channels.length / size.stations() / size.users();
    for (int b = 0; b < size.stations(); b++) {
      System.arraycopy(
          channels, size.index(b, 0, 0, 0, 0), channels, size.index(b, 2, 0, 0, 0), length);
    }
    return problem.toBuilder().channels(channels).noiseWatts(NOISE_WATTS).build();
  }

  /** Makes the second row of every channel half the first. */
  private static Problem rankOne(Problem problem) {
    double[] channels = problem.channels().clone();
    int row = 2 * problem.dimensions().txAntennas();
    Arrays.setAll(channels, i -> i / row % 2 == 1 ? channels[i - row] / 2 : channels[i]);
    return problem.toBuilder().channels(channels).build();
  }
}
