package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks the users of a slot in a strict order. A station has room for as many as its antennas can
 * separate, tx / streams, and a user whose queue needs only part of a slot takes only that part.
 */
final class Turns {
  private final long[] latestTurns;
  private long turn;

  Turns(int users) {
    latestTurns = new long[users];
  }

  /**
   * Returns the priority of each user who is picked, and 0 for the others.
   *
   * @param rank lower ones come first; of equal ones, the user whose turn was longest ago
   */
  double[] take(Problem problem, IntToDoubleFunction rank, IntToDoubleFunction priority) {
    Dimensions sizes = problem.dimensions();
    List<Integer> waiting =
        IntStream.range(0, sizes.users())
            .filter(user -> problem.cap(user) > 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(rank::applyAsDouble)
                    .thenComparingLong(user -> latestTurns[user]))
            .toList();
    int room = sizes.txAntennas() / problem.streams();
    double[] shares = shares(problem, waiting, room);
    double[] taken = new double[sizes.stations()];
    double[] priorities = new double[sizes.users()];
    for (int user : waiting) {
      if (taken[problem.serving(user)] < room) {
        taken[problem.serving(user)] += shares[user];
        priorities[user] = priority.applyAsDouble(user);
        latestTurns[user] = ++turn;
      }
    }
    return priorities;
  }

  /** Returns the part of a slot that each user needs, which matters only in a crowded cell. */
  private static double[] shares(Problem problem, List<Integer> waiting, int room) {
    int[] counts = new int[problem.dimensions().stations()];
    waiting.forEach(user -> counts[problem.serving(user)]++);
    double[] caps = new double[problem.dimensions().users()];
    for (int user : waiting) {
      if (counts[problem.serving(user)] > room && Double.isFinite(problem.cap(user))) {
        caps[user] = problem.cap(user);
      }
    }
    double[] shares = Evaluator.interferenceFreeRates(problem.toBuilder().caps(caps).build());
    Arrays.setAll(shares, user -> caps[user] > 0 ? Math.min(1, caps[user] / shares[user]) : 1);
    return shares;
  }
}
