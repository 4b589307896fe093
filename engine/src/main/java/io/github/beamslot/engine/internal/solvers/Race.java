package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.internal.starts.Revival;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One problem's starts, run in rounds after which the worse ones are dropped. A round ends when all
 * its legs have, in whatever order, so the winner does not depend on what else is being solved.
 */
final class Race {
  private final long index;
  private final Slot slot;
  private final Demands demands;
  private final SolverOptions options;
  private final Driver driver;
  private final Solver.Listener listener;
  private final int starts;

  /** The best of those that have finished this round. */
  private final List<Runner> leaders = new ArrayList<>();

  private int entered;
  private int round;
  private int limit;
  private int places;
  private int running;
  private boolean reviving;
  private long updates;
  private double seconds;
  private @Nullable BadInputException refusal;

  /** Prepares a race, whose outcome the listener gets under the given index. */
  Race(
      long index,
      Slot slot,
      Demands demands,
      SolverOptions options,
      Driver driver,
      Solver.Listener listener) {
    this.index = index;
    this.slot = slot;
    this.demands = demands;
    this.options = options;
    this.driver = driver;
    this.listener = listener;
    starts = RacePlan.starts(slot, options);
  }

  /** Submits the first legs to the driver. */
  void begin() {
    reviving = starts == 1 && demands.hasLimits() && mayLeaveStreamsOff();
    beginRound(starts);
    // A start that is to be revived is measured first, in case it is better as it is.
    limit = reviving ? 0 : limit;
    // Where serving every queue ends the solve, the first start is often enough.
    enter(options.stopWhenServed() && demands.hasOnlyFiniteCaps() ? 1 : starts);
  }

  /** Algorithm 1 never gives power to a stream that has none. Other starts make up for that. */
  private boolean mayLeaveStreamsOff() {
    return slot.problem
        .initialPrecoders()
        .map(given -> Revival.isNeeded(slot, given))
        .orElse(options.start() == Start.ZF || options.start() == Start.BD);
  }

  private void beginRound(int runners) {
    limit = RacePlan.limit(round, runners, options.iterations());
    places = isLastRound() ? 1 : RacePlan.survivors(round, runners);
  }

  private boolean isLastRound() {
    return limit == options.iterations();
  }

  private void enter(int total) {
    double[] given = slot.problem.initialPrecoders().orElse(null);
    List<Start> named = RacePlan.namedStarts(slot, options, demands.hasLimits());
    for (; entered < total; entered++) {
      int rank = given == null ? entered : entered - 1;
      Start start = rank >= 0 && rank < named.size() ? named.get(rank) : Start.RANDOM;
      long seed = options.seed() + entered * 0x1_0000_0001L;
      SolverOptions own = options.withStart(start).withSeed(seed);
      run(new Runner(entered, slot, demands, own, rank < 0 ? given : null));
    }
  }

  private void run(Runner runner) {
    Ascent leg =
        runner.leg(
            limit,
            new Ascent.Client() {
              @Override
              public void finished(Ascent ascent, Solution solution) {
                updates += ascent.updates();
                seconds += ascent.seconds;
                runner.arrive(ascent, solution);
                rank(runner);
                legEnded();
              }

              @Override
              public void refused(BadInputException cause) {
                refusal = cause;
                legEnded();
              }
            });
    leg.wantsResidual = isLastRound() || reviving;
    leg.wantsStallCheck = isLastRound() && demands.hasLimits();
    running++;
    driver.submit(leg);
  }

  private void rank(Runner runner) {
    leaders.add(runner);
    leaders.sort(Runner.RANKING);
    if (leaders.size() > places) {
      leaders.remove(places);
    }
  }

  private void legEnded() {
    if (--running > 0) {
      return;
    }
    if (refusal != null) {
      listener.refused(index, refusal);
    } else if (round == 0 && entered < starts && !leaders.get(0).hasServedAll()) {
      enter(starts);
    } else if (isLastRound()) {
      Runner winner = leaders.get(0);
      options.observer().ifPresent(winner::replay);
      listener.solved(index, slot.problem, winner.win(updates), seconds);
    } else {
      nextRound();
    }
  }

  private void nextRound() {
    List<Runner> field = List.copyOf(leaders);
    leaders.clear();
    round++;
    beginRound(field.size());
    for (Runner runner : field) {
      if (reviving) {
        runner.revive();
      }
      if (runner.hasConverged() && !isLastRound()) {
        rank(runner);
      } else {
        run(runner);
      }
    }
    if (running == 0) {
      nextRound();
    }
  }
}
