package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One problem on its way from one start to a solution: its objective, and when it stops. */
final class Ascent {
  /** Learns how an ascent has ended. It may submit further ones. */
  interface Client {
    void finished(Ascent ascent, Solution solution);

    default void refused(BadInputException cause) {
      throw cause;
    }
  }

  /** Small changes in a row that count as convergence. */
  private static final int CALM_ITERATIONS = 3;

  /** A gain of so many tolerances, if it is there to be had, shows that a calm is a stall. */
  private static final double STALL_TOLERANCES = 100;

  final Slot slot;
  final Demands demands;

  /** Gives the start, when to stop, and the observer. */
  final SolverOptions options;

  final Client client;

  /** Each member's rate at the latest iterate, and in the end at the one returned. */
  final double[] rates;

  /** The precoders to start from; null for the options' start. */
  double @Nullable [] firstPrecoders;

  /** Where above 0, these replace the first duals: psi per member, then nu per group. */
  double @Nullable [] dualGuesses;

  /** If duals are to be returned, it is given each member's final rate on each sub-channel. */
  double @Nullable [] subchannelRates;

  /** The best iterate's psi per member and nu per group, if the algorithm keeps them. */
  double[] bestDuals = {};

  /** Whether its KKT residual is of any use. */
  boolean wantsResidual = true;

  /** Whether a {@link StallCheck} must confirm its convergence. */
  boolean wantsStallCheck;

  /** Its share of the time spent on the cohorts that it was in. */
  double seconds;

  private final boolean iterative;
  private final @Nullable Observer observer;
  private double[] observedRates = {};
  private double[] objective = {};
  private int iterations;
  private long updates;
  private int calm;
  private double latest;
  private double best;
  private boolean atBest;
  private boolean converged;
  private boolean stalled;
  private boolean over;

  /**
   * Prepares an ascent.
   *
   * @param iterative false if the start is the solution
   */
  Ascent(Slot slot, Demands demands, SolverOptions options, boolean iterative, Client client) {
    this.slot = slot;
    this.demands = demands;
    this.options = options;
    this.iterative = iterative;
    this.client = client;
    firstPrecoders = iterative ? slot.problem.initialPrecoders().orElse(null) : null;
    observer = options.observer().orElse(null);
    rates = new double[slot.roster.members()];
  }

  /** Forgets any iterations. */
  void begin() {
    objective = Scalars.withRoom(objective, options.iterations() + 1);
    if (observer != null) {
      observedRates = new double[slot.problem.dimensions().users()];
    }
    iterations = 0;
    updates = 0;
    over = false;
  }

  /** Returns the iterations done, not counting one that is under way. */
  int iterations() {
    return iterations;
  }

  long updates() {
    return updates;
  }

  void countIteration(int precoderUpdates) {
    iterations++;
    updates += precoderUpdates;
  }

  /** Finds the objective at the {@link #rates}, and from it whether to go on. */
  void assess(boolean keepsBest) {
    double value = demands.objective(rates);
    boolean small = Math.abs(value - latest) <= options.tolerance() * Math.abs(value);
    calm = small && options.tolerance() > 0 && iterations > 0 ? calm + 1 : 0;
    latest = value;
    atBest = iterations == 0 || value >= best;
    best = atBest ? value : best;
    if (iterations < objective.length) {
      objective[iterations] = keepsBest ? best : value;
    }
    converged = !iterative || isCalm() || (options.stopWhenServed() && demands.served(rates));
    over = converged || iterations >= options.iterations();
    stalled = keepsBest && isCalm() && isFarBetter(best, value);
    if (observer != null) {
      for (int member = 0; member < rates.length; member++) {
        observedRates[slot.roster.user(member)] = rates[member];
      }
      observer.iterated(iterations, observedRates);
    }
  }

  private boolean isCalm() {
    return calm >= CALM_ITERATIONS;
  }

  private boolean isFarBetter(double value, double than) {
    return value - than > STALL_TOLERANCES * options.tolerance() * Math.abs(than);
  }

  /** Returns whether it has stopped for want of progress, and that is yet to be checked. */
  boolean claimsAnOptimum() {
    return wantsStallCheck && isCalm() && !stalled;
  }

  /** Withdraws its claim to an optimum if other rates are far better than its own. */
  void compareWith(double[] otherRates) {
    stalled |=
        claimsAnOptimum() && isFarBetter(demands.objective(otherRates), demands.objective(rates));
  }

  /** Returns whether the latest iterate is the best so far. */
  boolean isAtBest() {
    return atBest;
  }

  /** Returns whether it has converged or reached its limit. */
  boolean isOver() {
    return over;
  }

  /** Lets a benchmark go on beyond the end. */
  void prolong() {
    over = false;
  }

  Result.History history(double kktResidual) {
    double[] values =
        objective.length == iterations + 1 ? objective : Arrays.copyOf(objective, iterations + 1);
    objective = values;
    return new Result.History(values, converged && !stalled, kktResidual, updates);
  }
}
