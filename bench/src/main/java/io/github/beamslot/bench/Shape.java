package io.github.beamslot.bench;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.spi.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The sizes of a benchmark's problem, written as a name or as in {@code 4x16x4x8x2x2}.
 *
 * @param neighbours how many stations each user keeps, written as a seventh size; 0 for all
 */
record Shape(
    int stations, int users, int subchannels, int tx, int rx, int streams, int neighbours) {
  private static final Map<String, Shape> NAMED = new LinkedHashMap<>();

  static {
    NAMED.put("paper", new Shape(4, 16, 4, 8, 2, 2));
    NAMED.put("wideband", new Shape(7, 56, 52, 16, 2, 2));
    NAMED.put("massive", new Shape(7, 112, 8, 64, 4, 2));
    NAMED.put("crowd", new Shape(19, 380, 4, 32, 2, 1));
    NAMED.put("narrow", new Shape(7, 70, 1, 64, 2, 2));
    NAMED.put("xl", new Shape(3, 24, 8, 512, 2, 2));
    NAMED.put("single", new Shape(1, 128, 1, 256, 2, 2));
    NAMED.put("cell", new Shape(1, 16, 1, 64, 4, 4));
    NAMED.put("alone", NAMED.get("cell"));
    NAMED.put("miso", new Shape(1, 4, 1, 8, 1, 1));
    NAMED.put("links", new Shape(10, 10, 1, 1, 1, 1));
  }

  private static final Map<String, Integer> SAMPLES =
      Map.of("paper", 16, "cell", 16, "miso", 1024, "links", 1024);

  Shape(int stations, int users, int subchannels, int tx, int rx, int streams) {
    this(stations, users, subchannels, tx, rx, streams, 0);
  }

  static List<String> names() {
    return List.copyOf(NAMED.keySet());
  }

  /** Returns how many samples of a shape are solved together. */
  static int samples(String text) {
    return SAMPLES.getOrDefault(text, 1);
  }

  static Shape parse(String text) {
    Shape named = NAMED.get(text);
    if (named != null) {
      return named;
    }
    if (!text.matches("[1-9]\\d{0,8}(x[1-9]\\d{0,8}){5,6}")) {
      throw new BadInputException(
          "--shape '"
              + text
              + "' is neither stations, users, sub-channels, tx, rx and streams, as in"
              + " 4x16x4x8x2x2, nor a name"
              + Spelling.hint(text, names()));
    }
    int[] sizes = Arrays.stream(text.split("x")).mapToInt(Integer::parseInt).toArray();
    int neighbours = sizes.length > 6 && sizes[6] < sizes[0] ? sizes[6] : 0;
    Shape shape = new Shape(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4], sizes[5], neighbours);
    Dimensions dimensions = shape.layout();
    dimensions.entries(); // Refuses a tensor that is too large.
    if (shape.streams > Math.min(dimensions.rxAntennas(), dimensions.txAntennas())) {
      throw new BadInputException("--shape '" + text + "' has more streams than tx or rx antennas");
    }
    return shape;
  }

  /** Returns the paper's count of operations in an iteration, over all sub-channels. */
  double paperCost() {
    double u = users;
    double t = tx;
    double r = rx;
    return subchannels * (u * u * (t * r * r + t * t * r + t * t * t) + u * r * r * r);
  }

  /**
   * Returns a seeded problem on Rayleigh fading. At full power on one antenna, a user hears its
   * station 0 to 30 dB above the noise, and the others 5 to 30 dB below that. With neighbours, it
   * keeps the stations that follow its own, and the rest are 40 dB below its own. Floors and caps
   * are 0.5 and 4 bit/s/Hz per sub-channel.
   */
  Problem problem() {
    return problem(new Random(1));
  }

  /** Returns so many different problems like {@link #problem()}. */
  List<Problem> problems(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(sample -> problem(random)).toList();
  }

  private Problem problem(Random random) {
    Dimensions layout = layout();
    int[][] kept = new int[users][];
    double[] farGains = new double[stations * users];
    double[] channels = new double[2 * layout.entries()];
    int[] serving = IntStream.range(0, users).map(user -> user % stations).toArray();
    for (int user = 0; user < users; user++) {
      double ownDb = 30 * random.nextDouble();
      kept[user] =
          IntStream.range(serving[user], serving[user] + layout.stations())
              .map(station -> station % stations)
              .sorted()
              .toArray();
      for (int station = 0; station < stations; station++) {
        farGains[station * users + user] = Math.pow(10, (ownDb - 40) / 10);
      }
      for (int rank = 0; rank < layout.stations(); rank++) {
        double gainDb =
            kept[user][rank] == serving[user] ? ownDb : ownDb - 5 - 25 * random.nextDouble();
        double amplitude = Math.sqrt(Math.pow(10, gainDb / 10) / 2);
        int start = layout.index(rank, user, 0, 0, 0);
        for (int i = 0; i < 2 * subchannels * rx * tx; i++) {
          channels[start + i] = amplitude * random.nextGaussian();
        }
      }
    }
    return Problem.builder(
            Links.of(new Dimensions(stations, users, subchannels, rx, tx), kept, farGains),
            channels)
        .serving(serving)
        .streams(streams)
        .powerWatts(subchannels)
        .noiseWatts(1)
        .floors(0.5 * subchannels)
        .caps(4.0 * subchannels)
        .build();
  }

  @Override
  public String toString() {
    String sizes = stations + "x" + users + "x" + subchannels + "x" + tx + "x" + rx + "x" + streams;
    return neighbours == 0 ? sizes : sizes + "x" + neighbours;
  }

  Shape keeping(int count) {
    return new Shape(stations, users, subchannels, tx, rx, streams, count);
  }

  private Dimensions layout() {
    return new Dimensions(neighbours == 0 ? stations : neighbours, users, subchannels, rx, tx);
  }
}
