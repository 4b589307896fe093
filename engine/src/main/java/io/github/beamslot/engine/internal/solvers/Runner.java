package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.starts.Revival;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One start in a {@link Race}. It runs in legs, each an ascent from where the last one ended. */
final class Runner {
  /** Objectives that differ only in these last bits tie, so that rounding picks no winner. */
  private static final long IGNORED_BITS = (1 << 20) - 1;

  /** Orders those that have run, the best first, and those that tie as they were entered. */
  static final Comparator<Runner> RANKING =
      Comparator.comparingDouble(Runner::roundedObjective)
          .reversed()
          .thenComparingInt(runner -> runner.number);

  private final int number;
  private final Slot slot;
  private final Demands demands;
  private final SolverOptions options;
  private final List<double[]> observed = new ArrayList<>();
  private double @Nullable [] precoders;
  private double[] objective = {};
  private @Nullable Ascent lastLeg;
  private @Nullable Solution solution;
  private boolean revived;

  /**
   * Enters a start.
   *
   * @param precoders null for the options' start
   */
  Runner(
      int number,
      Slot slot,
      Demands demands,
      SolverOptions options,
      double @Nullable [] precoders) {
    this.number = number;
    this.slot = slot;
    this.demands = demands;
    this.precoders = precoders;
    this.options = options.observer().isEmpty() ? options : options.withObserver(new Recorder());
  }

  /** Prepares the leg that brings its iterations up to a limit. */
  Ascent leg(int limit, Ascent.Client client) {
    SolverOptions own = options.withIterations(limit - iterations());
    Ascent leg = new Ascent(slot, demands, own, /* iterative= */ true, client);
    leg.firstPrecoders = precoders;
    if (lastLeg != null && lastLeg.bestDuals.length > 0) {
      leg.dualGuesses = lastLeg.bestDuals;
    }
    return leg;
  }

  /** Gives a little power to the streams that have none, for the next leg. */
  void revive() {
    precoders = Revival.of(slot, Objects.requireNonNull(precoders), options.seed());
    revived = true;
  }

  /** Takes the end of a leg. */
  void arrive(Ascent leg, Solution reached) {
    double[] added = reached.objective();
    int done = iterations();
    boolean first = objective.length == 0;
    boolean worse = revived && added[added.length - 1] < objective[done];
    objective = Arrays.copyOf(objective, done + added.length);
    for (int i = 0; i < added.length; i++) {
      objective[done + i] = first ? added[i] : Math.max(objective[done], added[i]);
    }
    if (!worse) {
      lastLeg = leg;
      solution = reached;
    }
    precoders = solution().precoders();
  }

  boolean hasConverged() {
    return solution().converged();
  }

  boolean hasServedAll() {
    return demands.served(Objects.requireNonNull(lastLeg).rates);
  }

  /** Returns its solution, with the updates of the whole race. */
  Solution win(long updates) {
    Solution last = solution();
    return new Result(
        slot,
        last.precoders(),
        last.receivers(),
        Objects.requireNonNull(lastLeg).rates,
        last.backend(),
        new Result.History(objective, last.converged(), last.kktResidual(), updates));
  }

  /** Shows an observer its iterations. */
  void replay(Observer observer) {
    for (int iteration = 0; iteration < observed.size(); iteration++) {
      observer.iterated(iteration, observed.get(iteration));
    }
  }

  private Solution solution() {
    return Objects.requireNonNull(solution);
  }

  private int iterations() {
    return Math.max(0, objective.length - 1);
  }

  private double roundedObjective() {
    return Double.longBitsToDouble(
        Double.doubleToLongBits(objective[iterations()]) & ~IGNORED_BITS);
  }

  private final class Recorder implements Observer {
    @Override
    public void iterated(int iteration, double[] rates) {
      if (iteration > 0 || objective.length == 0) {
        observed.subList(iterations() + iteration, observed.size()).clear(); // After a retry.
        observed.add(rates.clone());
      }
    }
  }
}
