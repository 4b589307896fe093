package io.github.beamslot.policies.internal.deadline;

import io.github.beamslot.engine.Duals;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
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
  private final List<Solution> parents = new ArrayList<>();
  private final List<double[]> parentRates = new ArrayList<>();
  private final List<double[]> parentWatts = new ArrayList<>();
  private final Set<List<Integer>> offered = new HashSet<>();

  Crossover(Problem problem) {
    this.problem = problem;
    users = problem.dimensions().users();
    subchannels = problem.dimensions().subchannels();
  }

  void add(Solution parent) {
    Duals duals = parent.duals().orElseThrow();
    double[] rates = new double[users * subchannels];
    double[] watts = new double[users * subchannels];
    for (int block = 0; block < watts.length; block++) {
      rates[block] = duals.subchannelRate(block / subchannels, block % subchannels);
      watts[block] = Beams.watts(parent.precoders(), block, watts.length);
    }
    parents.add(parent);
    parentRates.add(rates);
    parentWatts.add(watts);
  }

  /**
   * Returns precoders that promise more than the best parent's and have not been offered before.
   * They may exceed the budgets.
   */
  Optional<double[]> offspring(Solution best) {
    int bestParent = parents.indexOf(best);
    List<Integer> unchanged = Collections.nCopies(subchannels, bestParent);
    List<Integer> picks = new ArrayList<>(unchanged);
    Totals totals = totals(bestParent);
    double greatest = promise(totals, best);
    int latestGain = 0;
    // After a whole round without a gain, further rounds would only repeat it.
    for (int step = 0; step < PASSES * subchannels && step < latestGain + subchannels; step++) {
      int subchannel = step % subchannels;
      for (int parent = 0; parent < parents.size(); parent++) {
        int present = picks.set(subchannel, parent);
        Totals other = swapped(totals, subchannel, present, parent);
        double promise = promise(other, best);
        if (promise > greatest && !offered.contains(picks)) {
          greatest = promise;
          totals = other;
          latestGain = step + 1;
        } else {
          picks.set(subchannel, present);
        }
      }
    }
    if (picks.equals(unchanged)) {
      return Optional.empty();
    }
    offered.add(picks);
    return Optional.of(precoders(picks));
  }

  private Totals totals(int parent) {
    Totals totals = new Totals(users);
    for (int block = 0; block < users * subchannels; block++) {
      totals.rates[block / subchannels] += parentRates.get(parent)[block];
      totals.watts[block / subchannels] += parentWatts.get(parent)[block];
    }
    return totals;
  }

  private Totals swapped(Totals totals, int subchannel, int fromParent, int toParent) {
    double[] oldRates = parentRates.get(fromParent);
    double[] newRates = parentRates.get(toParent);
    double[] oldWatts = parentWatts.get(fromParent);
    double[] newWatts = parentWatts.get(toParent);
    Totals swapped = new Totals(users);
    for (int user = 0; user < users; user++) {
      int block = user * subchannels + subchannel;
      // Differences first, so that swapping like for like cannot gain by rounding.
      swapped.rates[user] = totals.rates[user] + (newRates[block] - oldRates[block]);
      swapped.watts[user] = totals.watts[user] + (newWatts[block] - oldWatts[block]);
    }
    return swapped;
  }

  /** The Lagrangian of (15), but for a constant. */
  private double promise(Totals totals, Solution best) {
    Duals duals = best.duals().orElseThrow();
    double sum = 0;
    for (int user = 0; user < users; user++) {
      double rate = totals.rates[user];
      double before = best.rates()[user];
      double change = rate - before;
      double strain = CURVATURE * change * change / (before + rate + LEAST_RATE);
      sum += duals.ratePrice(user) * (change - strain);
      sum -= duals.powerPrice(problem.serving(user)) * totals.watts[user];
    }
    return sum;
  }

  private double[] precoders(List<Integer> picks) {
    double[] precoders = new double[problem.precoderLength()];
    int length = precoders.length / (users * subchannels);
    for (int block = 0; block < users * subchannels; block++) {
      double[] source = parents.get(picks.get(block % subchannels)).precoders();
      System.arraycopy(source, block * length, precoders, block * length, length);
    }
    return precoders;
  }

  /** Each user's sums over sub-channels, kept so that a trial costs no more on a wider band. */
  private static final class Totals {
    final double[] rates;
    final double[] watts;

    Totals(int users) {
      rates = new double[users];
      watts = new double[users];
    }
  }
}
