package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.slot.Starts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One solve: the start, the iterations, their objective, and when to stop. */
public final class Attempt {
  /** Small changes in a row that count as convergence. */
  private static final int CALM_ITERATIONS = 3;

  final Slot slot;
  final Algorithm algorithm;
  private final SolverOptions options;
  private final boolean iterative;
  private final Demands demands;
  private final @Nullable Observer observer;
  private final double[] rates;
  private final double[] allRates;
  private final double[] objective;
  private int iterations;
  private long updates;
  private int calm;
  private double latest;
  private double best;
  private boolean keepsBest;

  Attempt(Slot slot, BuiltIn kind, Algorithm algorithm, SolverOptions options) {
    this.slot = slot;
    this.algorithm = algorithm;
    this.options = options;
    iterative = kind.iterates();
    int users = slot.downlink.cells.users();
    demands = new Demands(slot.problem, users, slot.roster::user, kind.heedsFloors, kind.heedsCaps);
    observer = options.observer().orElse(null);
    rates = new double[users];
    allRates = new double[slot.problem.dimensions().users()];
    objective = new double[options.iterations() + 1];
  }

  /** Gives each floor a bid of its own, by the problem's numbers for the users. */
  void priceFloors(List<Bid> bids) {
    demands.priceFloors(member -> bids.get(slot.roster.user(member)));
  }

  /** Goes to the start. */
  public void start() {
    slot.downlink.precoders.reset();
    double[] given = slot.problem.initialPrecoders().orElse(null);
    if (given != null && iterative) {
      slot.uploadPrecoders(given);
      slot.downlink.precoders.limitPower();
    } else {
      Starts.apply(options.start(), slot);
    }
    slot.downlink.transmit();
    slot.downlink.receivers.update();
    algorithm.begin(slot, demands);
    iterations = 0;
    updates = 0;
    assess();
    calm = 0;
  }

  /** Runs an iteration. */
  public void iterate() {
    iterations++;
    updates += algorithm.iterate(iterations);
    assess();
  }

  private void assess() {
    slot.downlink.receivers.rates(slot.downlink.cells.subchannels(), rates);
    double value = demands.objective(rates);
    boolean small = Math.abs(value - latest) <= options.tolerance() * Math.abs(value);
    calm = small && options.tolerance() > 0 ? calm + 1 : 0;
    latest = value;
    if (iterations == 0 || value >= best) {
      best = value;
      keepsBest = algorithm.keepAsBest();
    }
    if (iterations < objective.length) {
      objective[iterations] = keepsBest ? best : value;
    }
    if (observer != null) {
      for (int member = 0; member < rates.length; member++) {
        allRates[slot.roster.user(member)] = rates[member];
      }
      observer.iterated(iterations, allRates);
    }
  }

  private boolean converged() {
    return !iterative
        || calm >= CALM_ITERATIONS
        || (options.stopWhenServed() && demands.served(rates));
  }

  /** Runs the iterations that are left after {@link #start}. */
  Solution finish(String backend) {
    while (iterations < options.iterations() && !converged()) {
      iterate();
    }
    boolean converged = converged();
    algorithm.finish();
    slot.downlink.receivers.rates(slot.downlink.cells.subchannels(), rates);
    double[] precoders = slot.downloadPrecoders();
    Result.Course course =
        new Result.Course(
            Arrays.copyOf(objective, iterations + 1), converged, algorithm.kktResidual(), updates);
    return new Result(slot, precoders, rates, backend, course);
  }
}
