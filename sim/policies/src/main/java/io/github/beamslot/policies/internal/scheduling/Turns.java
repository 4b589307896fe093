package io.github.beamslot.policies.internal.scheduling;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.policy.PolicyContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks the users of a slot in a strict order, until each station's room is taken. A user whose
 * queue needs only part of a slot takes only that part of a place.
 */
final class Turns {
  private final int room;
  private final long[] latestTurns;
  private long turn;

  /** Orders users: lower ones come first and, of equal ones, the one whose turn was longest ago. */
  @FunctionalInterface
  interface Rank {
    /** Takes the user's rate alone in the network, which is known only in a crowded cell. */
    double of(int user, double aloneRate);
  }

  /** Takes the number of places at each station. */
  Turns(int users, int room) {
    this.room = room;
    latestTurns = new long[users];
  }

  /** Has room for the users whose streams a station's antennas can separate. */
  static Turns bySeparableUsers(PolicyContext context) {
    return new Turns(context.users().size(), context.dimensions().txAntennas() / context.streams());
  }

  /** Returns the priority of each user who is picked, and 0 for the others. */
  double[] take(Problem problem, Rank rank, IntToDoubleFunction priority) {
    int[] waiting =
        IntStream.range(0, latestTurns.length).filter(user -> problem.cap(user) > 0).toArray();
    double[] aloneRates = aloneRatesWhereCrowded(problem, waiting);
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(user -> rank.of(user, aloneRates[user]))
            .thenComparingLong(user -> latestTurns[user]);
    double[] taken = new double[problem.dimensions().stations()];
    double[] priorities = new double[latestTurns.length];
    for (int user : Arrays.stream(waiting).boxed().sorted(order).toList()) {
      if (taken[problem.serving(user)] < room) {
        taken[problem.serving(user)] += Math.min(1, problem.cap(user) / aloneRates[user]);
        priorities[user] = priority.applyAsDouble(user);
        latestTurns[user] = ++turn;
      }
    }
    return priorities;
  }

  private double[] aloneRatesWhereCrowded(Problem problem, int[] waiting) {
    int[] counts = new int[problem.dimensions().stations()];
    for (int user : waiting) {
      counts[problem.serving(user)]++;
    }
    double[] caps = new double[latestTurns.length];
    for (int user : waiting) {
      caps[user] = counts[problem.serving(user)] > room ? problem.cap(user) : 0;
    }
    return Evaluator.interferenceFreeRates(problem.toBuilder().caps(caps).build());
  }
}
