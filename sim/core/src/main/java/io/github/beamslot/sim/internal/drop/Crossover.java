package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Puts a start together from the best sub-channels of several solutions. Sub-channels meet only in
 * the users' total rates and the stations' budgets, so at the duals of the best solution each can
 * be judged nearly alone, and a poor solution may still hold the best use of one.
 */
final class Crossover {
  /** The duals hold only near the best solution, so a change in a user's rate costs its square. */
  private static final double CURVATURE = 0.5;

  /** In bit/s/Hz: keeps that cost finite for a user without a rate. */
  private static final double LEAST_RATE = 1e-3;

  private static final int PASSES = 3;

  private final Problem problem;
  private final int users;
  private final int subchannels;
  private final List<PricedSolution> parents = new ArrayList<>();
  private final List<double[]> parentWatts = new ArrayList<>();
  private final Set<List<Integer>> offered = new HashSet<>();

  Crossover(Problem problem) {
    this.problem = problem;
    users = problem.dimensions().users();
    subchannels = problem.dimensions().subchannels();
  }

  void add(PricedSolution parent) {
    double[] watts = new double[users * subchannels];
    for (int block = 0; block < watts.length; block++) {
      watts[block] = Beams.watts(parent.solution().precoders(), block, watts.length);
    }
    parents.add(parent);
    parentWatts.add(watts);
  }

  /**
   * Returns precoders that promise more than the best parent's and have not been offered before.
   * They may exceed the budgets.
   */
  Optional<double[]> offspring(PricedSolution best) {
    List<Integer> unchanged = Collections.nCopies(subchannels, parents.indexOf(best));
    List<Integer> picks = unchanged;
    double greatest = promise(picks, best);
    int latestGain = 0;
    // After a whole round without a gain, further rounds would only repeat it.
    for (int step = 0; step < PASSES * subchannels && step < latestGain + subchannels; step++) {
      for (int parent = 0; parent < parents.size(); parent++) {
        List<Integer> other = new ArrayList<>(picks);
        other.set(step % subchannels, parent);
        double promise = promise(other, best);
        if (promise > greatest && !offered.contains(other)) {
          greatest = promise;
          picks = other;
          latestGain = step + 1;
        }
      }
    }
    if (picks.equals(unchanged)) {
      return Optional.empty();
    }
    offered.add(picks);
    return Optional.of(precoders(picks));
  }

  /**
   * The Lagrangian of (15), but for a constant, if each sub-channel comes from the given parent.
   */
  private double promise(List<Integer> picks, PricedSolution best) {
    double sum = 0;
    for (int user = 0; user < users; user++) {
      double rate = 0;
      double watts = 0;
      for (int n = 0; n < subchannels; n++) {
        rate += parents.get(picks.get(n)).subchannelRates()[user * subchannels + n];
        watts += parentWatts.get(picks.get(n))[user * subchannels + n];
      }
      double before = best.solution().rates()[user];
      double change = rate - before;
      double strain = CURVATURE * change * change / (before + rate + LEAST_RATE);
      sum += best.ratePrices()[user] * (change - strain);
      sum -= best.powerPrices()[problem.serving(user)] * watts;
    }
    return sum;
  }

  private double[] precoders(List<Integer> picks) {
    double[] precoders = new double[problem.precoderLength()];
    int length = precoders.length / (users * subchannels);
    for (int block = 0; block < users * subchannels; block++) {
      double[] source = parents.get(picks.get(block % subchannels)).solution().precoders();
      System.arraycopy(source, block * length, precoders, block * length, length);
    }
    return precoders;
  }
}
