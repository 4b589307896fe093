package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.internal.equations.Move;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes ascents of one shape from their start to their end, on one back end.
 *
 * <p>They iterate in the working cohort. One that is over moves to the leaving cohort, where a full
 * set is finished at once, and its seat goes to one from the entering cohort, where a full set has
 * been started at once. So every kernel call serves many problems, however their lengths differ.
 * When no more come, the working cohort shrinks. Ascents that end together never move, and a lone
 * one needs only the one cohort.
 */
final class Pipeline {
  /** How an ascent has ended: with a solution or a refusal. */
  record Outcome(Ascent ascent, @Nullable Solution solution, @Nullable BadInputException refusal) {}

  /** A cohort, and which of its seats are taken. */
  private final class Stage {
    private final CohortSolver solver = new CohortSolver(kernels, maker);
    private boolean[] taken = {};
    private int seats;
    private int count;

    void reset(int seatCount, boolean full) {
      seats = seatCount;
      taken = taken.length >= seats ? taken : new boolean[seats];
      Arrays.fill(taken, 0, seats, full);
      count = full ? seats : 0;
    }

    int over() {
      int over = 0;
      for (int seat = 0; seat < seats; seat++) {
        over += taken[seat] && solver.ascent(seat).isOver() ? 1 : 0;
      }
      return over;
    }
  }

  final Kernels kernels;

  private final Function<Cohort, Algorithm> maker;
  private final String backend;
  private final Queue<Outcome> outcomes;
  private final Set<Ascent> underWay = new LinkedHashSet<>();
  private final Move move = new Move();
  private Stage working;
  private Stage entering;
  private final Stage leaving;
  private boolean shrinking;
  private long clockNanos;

  /** Makes empty cohorts, which will add each ascent's outcome to a queue. */
  Pipeline(
      Kernels kernels, String backend, Function<Cohort, Algorithm> maker, Queue<Outcome> outcomes) {
    this.kernels = kernels;
    this.backend = backend;
    this.maker = maker;
    this.outcomes = outcomes;
    working = new Stage();
    entering = new Stage();
    leaving = new Stage();
  }

  /** Returns the cohort solver that lone ascents run in. */
  CohortSolver workingSolver() {
    return working.solver;
  }

  boolean isEmpty() {
    return underWay.isEmpty();
  }

  /** Empties the cohorts, and returns the ascents that were in them. */
  List<Ascent> abandon() {
    List<Ascent> abandoned = List.copyOf(underWay);
    underWay.clear();
    working.reset(0, false);
    entering.reset(0, false);
    leaving.reset(0, false);
    return abandoned;
  }

  /**
   * Fills the free seats, and iterates until an ascent is over.
   *
   * @param entrants gives the next ascents to start together, or none
   * @param beforeIteration may end the work by an exception
   */
  void advance(Supplier<List<Ascent>> entrants, Runnable beforeIteration) {
    clockNanos = System.nanoTime();
    if (working.count == 0 && entering.count == 0) {
      shrinking = false;
      start(working, entrants.get());
    } else {
      refill(entrants);
    }
    if (working.count > 0 && working.over() == 0) {
      do {
        beforeIteration.run();
      } while (!working.solver.iterate());
    }
    charge(working);
    dismiss();
  }

  private void start(Stage stage, List<Ascent> ascents) {
    underWay.addAll(ascents);
    if (ascents.isEmpty()) {
      return;
    }
    try {
      stage.solver.start(ascents);
      stage.reset(ascents.size(), true);
      charge(stage);
    } catch (BadInputException e) {
      List<Ascent> sound = ascents.stream().filter(this::passesCheck).toList();
      if (sound.size() == ascents.size()) {
        throw e;
      }
      start(stage, sound);
    }
  }

  private boolean passesCheck(Ascent ascent) {
    try {
      ascent.slot.checkChannels();
      return true;
    } catch (BadInputException e) {
      underWay.remove(ascent);
      outcomes.add(new Outcome(ascent, null, e));
      return false;
    }
  }

  private void refill(Supplier<List<Ascent>> entrants) {
    while (working.count < working.seats && !shrinking) {
      if (entering.count == 0) {
        start(entering, entrants.get());
      }
      shrinking = entering.count == 0;
      transfer(entering, working, /* onlyOver= */ false);
    }
    if (shrinking && 2 * working.count <= working.seats) {
      Stage smaller = pack(working);
      entering = working;
      working = smaller;
    }
  }

  /** Takes the ascents that are over out of the working cohort, and finishes what can be. */
  private void dismiss() {
    if (working.count == working.seats && working.over() == working.count) {
      finish(working);
    }
    while (working.over() > 0) {
      if (leaving.count == 0) {
        leaving.reset(working.seats, false);
      }
      transfer(working, leaving, /* onlyOver= */ true);
      if (leaving.count == leaving.seats) {
        finish(leaving);
      }
    }
    if (leaving.count > 0 && working.count == 0 && entering.count == 0) {
      finish(pack(leaving));
    }
  }

  /** Moves a cohort's ascents into the entering one, which is empty, with no seat to spare. */
  private Stage pack(Stage source) {
    entering.reset(source.count, false);
    transfer(source, entering, /* onlyOver= */ false);
    return entering;
  }

  /** Moves as many ascents as find a free seat. */
  private void transfer(Stage source, Stage target, boolean onlyOver) {
    move.between(source.seats, target.seats);
    for (int from = 0, to = 0; from < source.seats && target.count < target.seats; from++) {
      if (source.taken[from] && (!onlyOver || source.solver.ascent(from).isOver())) {
        while (target.taken[to]) {
          to++;
        }
        move.add(from, to);
        source.taken[from] = false;
        source.count--;
        target.taken[to] = true;
        target.count++;
      }
    }
    if (move.pairs() > 0) {
      target.solver.take(source.solver, move);
      charge(target);
    }
  }

  private void finish(Stage stage) {
    if (stage.count == 0) {
      return;
    }
    List<Solution> solutions = stage.solver.finish(backend);
    charge(stage);
    for (int seat = 0; seat < stage.seats; seat++) {
      Ascent ascent = stage.solver.ascent(seat);
      underWay.remove(ascent);
      outcomes.add(new Outcome(ascent, solutions.get(seat), null));
    }
    stage.reset(stage.seats, false);
  }

  /** Shares the time since the last charge among the ascents of a cohort. */
  private void charge(Stage stage) {
    long now = System.nanoTime();
    double share = (double) (now - clockNanos) / 1e9 / stage.count;
    clockNanos = now;
    for (int seat = 0; seat < stage.seats; seat++) {
      if (stage.taken[seat]) {
        stage.solver.ascent(seat).seconds += share;
      }
    }
  }
}
