package io.github.beamslot.channel.spi;

import io.github.beamslot.channel.ChannelDrop;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Links;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The rule of {@code channel.neighbours}. */
public final class Neighbours {
  private Neighbours() {}

  /** Returns the sizes of the kept channels, when each user keeps so many stations; 0 is all. */
  public static Dimensions layout(Dimensions all, int neighbours) {
    return neighbours == 0 || neighbours >= all.stations()
        ? all
        : new Dimensions(
            neighbours, all.users(), all.subchannels(), all.rxAntennas(), all.txAntennas());
  }

  /** Returns a user's own station and the others of greatest mean gain, in rising order. */
  public static int[] of(ChannelDrop drop, int user, int count) {
    IntStream stations = IntStream.range(0, drop.dimensions().stations());
    if (count == drop.dimensions().stations()) {
      return stations.toArray();
    }
    int serving = drop.serving(user);
    Comparator<Integer> strongestFirst =
        Comparator.comparingDouble(
            station -> station == serving ? Double.NEGATIVE_INFINITY : -drop.gain(station, user));
    return stations
        .boxed()
        .sorted(strongestFirst)
        .limit(count)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** Returns a drop's links, given each user's stations. */
  public static Links links(ChannelDrop drop, IntFunction<int[]> stationsOfUser) {
    Dimensions sizes = drop.dimensions();
    int[][] kept = new int[sizes.users()][];
    Arrays.setAll(kept, stationsOfUser);
    if (kept[0].length == sizes.stations()) {
      return Links.all(sizes);
    }
    double[] gains = new double[sizes.stations() * sizes.users()];
    Arrays.setAll(gains, link -> drop.gain(link / sizes.users(), link % sizes.users()));
    return Links.of(sizes, kept, gains);
  }
}
