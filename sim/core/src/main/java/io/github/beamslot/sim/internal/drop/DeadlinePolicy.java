package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The solver {@code deadline}: {@code newton} with floors and weights from each queue's {@link
 * Urgency}, started from the last slot's beams. It sees only the queues, the channels as the
 * stations know them, and the mean traffic that (8) also takes.
 */
final class DeadlinePolicy {
  /** Floors run this far ahead of the least rate that would do, in case the channel fades. */
  private static final double PACE = 1.2;

  /** In late packets per packet of mean size: keeps queues that are in no danger moving. */
  private static final double LEAST_WEIGHT = 0.03;

  /** The share of the newest slot in a user's smoothed rate. */
  private static final double SMOOTHING = 0.2;

  /** A weak user gets nearly its rate alone, and is given the benefit of the doubt. */
  private static final double OPTIMISM = 1.15;

  /** A strong user's rate is limited by sharing, to about this many bit/s/Hz a sub-channel. */
  private static final double SHARED_RATE = 6.4;

  /** The rest is a fresh start, without which a stream at zero would never come back. */
  private static final double WARM_SHARE = 0.9;

  private static final double MOST_ERROR_MARGIN = 2;
  private static final double LEAST_RATE_BITS = 1e-9;

  private final List<Flow> flows;
  private final Solver starter;
  private final double meanPacketBits;
  private final double[] smoothedRates;
  private final int[] latestSlots;
  private double[] latestPrecoders = {};

  /** Takes a solver that gives the fresh start, with no iteration. */
  DeadlinePolicy(List<Flow> flows, Solver starter) {
    this.flows = flows;
    this.starter = starter;
    meanPacketBits =
        flows.stream()
            .mapToDouble(Flow::meanPacketBits)
            .filter(bits -> bits > 0)
            .average()
            .orElse(1);
    smoothedRates = new double[flows.size()];
    latestSlots = new int[flows.size()];
    Arrays.fill(latestSlots, Integer.MIN_VALUE);
  }

  /**
   * Solves a slot.
   *
   * @param problem as any other solver would get it
   * @param symbols the bits that 1 bit/s/Hz carries in this slot
   */
  Solution solve(int slot, Problem problem, double symbols, Solver solver) {
    IntPredicate continues = user -> problem.cap(user) > 0 && latestSlots[user] == slot - 1;
    Solution solution = solver.solve(warmed(steered(slot, problem, symbols, continues), continues));
    latestPrecoders = solution.precoders();
    Arrays.setAll(latestSlots, user -> problem.cap(user) > 0 ? slot : latestSlots[user]);
    return solution;
  }

  private Problem steered(int slot, Problem problem, double symbols, IntPredicate continues) {
    double[] aloneRates = Evaluator.interferenceFreeRates(problem);
    double sharedRate = SHARED_RATE * problem.dimensions().subchannels();
    // Rates on the true channel fall short of those planned on an estimate.
    double margin =
        Math.min(MOST_ERROR_MARGIN, 1 / (problem.reliability() * problem.reliability()));
    double[] weights = new double[flows.size()];
    double[] floors = new double[flows.size()];
    double[] caps = new double[flows.size()];
    for (int user = 0; user < flows.size(); user++) {
      double worth = LEAST_WEIGHT;
      floors[user] = problem.floor(user); // A full buffer keeps its own.
      if (flows.get(user).queue().size() > 0) {
        double memory = continues.test(user) ? 1 - SMOOTHING : 0;
        smoothedRates[user] = memory * smoothedRates[user] + (1 - memory) * aloneRates[user];
        double expectedRate = 1 / (1 / (OPTIMISM * smoothedRates[user]) + 1 / sharedRate);
        Urgency urgency =
            Urgency.of(
                flows.get(user),
                slot,
                aloneRates[user] * symbols,
                Math.max(LEAST_RATE_BITS, expectedRate * symbols));
        worth += urgency.latePacketsPerBit() * meanPacketBits;
        floors[user] = margin * PACE * urgency.neededBits() / symbols;
      }
      weights[user] = problem.weight(user) * worth;
      caps[user] = margin * problem.cap(user);
    }
    return problem.toBuilder().weights(weights).floors(floors).caps(caps).build();
  }

  private Problem warmed(Problem problem, IntPredicate continues) {
    int[] continuing = IntStream.range(0, flows.size()).filter(continues).toArray();
    if (continuing.length == 0) {
      return problem;
    }
    double[] start = starter.solve(problem).precoders();
    int length = start.length / flows.size();
    for (int user : continuing) {
      for (int i = user * length; i < (user + 1) * length; i++) {
        start[i] = WARM_SHARE * latestPrecoders[i] + (1 - WARM_SHARE) * start[i];
      }
    }
    return problem.toBuilder().initialPrecoders(start).build();
  }
}
