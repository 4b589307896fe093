package io.github.beamslot.sim.internal.drop;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a user, or several in sum, asks of a station.
 *
 * @param load the share of the station that it competes for in the long run
 * @param strain its {@link Urgency#strain()}
 * @param stake roughly the late packets that hang on its rate in this slot
 */
record Rivalry(double load, double strain, double stake) {
  private static final Rivalry NONE = new Rivalry(0, 0, 0);

  /**
   * Returns one user's. If its traffic far exceeds its rate it is given up, and competes little.
   *
   * @param busyShare its mean traffic over its rate alone
   */
  static Rivalry of(double busyShare, double strain, double stake) {
    return new Rivalry(Math.min(busyShare, 1 / busyShare), strain, stake);
  }

  /** Returns for each user the sum over the other users of its station. */
  static List<Rivalry> ofOthers(int[] serving, List<Rivalry> own) {
    Map<Integer, Rivalry> cells = new HashMap<>();
    for (int user = 0; user < serving.length; user++) {
      cells.merge(serving[user], own.get(user), Rivalry::plus);
    }
    return IntStream.range(0, serving.length)
        .mapToObj(user -> cells.getOrDefault(serving[user], NONE).minus(own.get(user)))
        .toList();
  }

  private Rivalry plus(Rivalry other) {
    return new Rivalry(load + other.load, strain + other.strain, stake + other.stake);
  }

  private Rivalry minus(Rivalry other) {
    return new Rivalry(load - other.load, strain - other.strain, stake - other.stake);
  }
}
