package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A built-in solver: it decides who takes part, and runs its algorithm on them. */
public final class IterativeSolver implements Solver {
  private final BuiltIn kind;
  private final SolverOptions options;
  private final Driver driver;

  /** Makes a solver, which opens its back end on the first problem. */
  public IterativeSolver(BuiltIn kind, SolverOptions options) {
    this(kind, options, kind::algorithm);
  }

  IterativeSolver(
      BuiltIn kind, SolverOptions options, BiFunction<Cohort, SolverOptions, Algorithm> maker) {
    if (kind == BuiltIn.DECENTRALIZED && options.messagePassing() && options.robust()) {
      throw new BadInputException(
          "message passing cannot be robust: its users and stations know nothing of estimation errors; drop one of the two");
    }
    this.kind = kind;
    this.options = kind.settle(options);
    driver = new Driver(this.options, cohort -> maker.apply(cohort, this.options));
  }

  @Override
  public Solution solve(Problem problem) {
    Solution[] result = new Solution[1];
    Ascent ascent = ascent(problem, options, (done, solution) -> result[0] = solution);
    if (ascent == null) {
      return silence(problem);
    }
    run(ascent);
    return result[0];
  }

  @Override
  public void solveAll(Iterator<Problem> problems, Listener listener) {
    long[] next = {0};
    driver.run(
        () -> {
          Driver.checkInterruption();
          boolean more = problems.hasNext();
          if (more) {
            submit(next[0]++, problems.next(), listener);
          }
          return more;
        },
        Driver::checkInterruption);
  }

  private void submit(long index, Problem problem, Listener listener) {
    Ascent ascent;
    try {
      ascent = ascent(problem, options, new Reply(index, listener));
    } catch (BadInputException e) {
      listener.refused(index, e);
      return;
    }
    if (ascent == null) {
      listener.solved(index, problem, silence(problem), 0);
    } else {
      driver.submit(ascent);
    }
  }

  private record Reply(long index, Listener listener) implements Ascent.Client {
    @Override
    public void finished(Ascent ascent, Solution solution) {
      listener.solved(index, ascent.slot.problem, solution, ascent.seconds);
    }

    @Override
    public void refused(BadInputException cause) {
      listener.refused(index, cause);
    }
  }

  /** Loads a problem in which someone is served and goes to its start, to be run step by step. */
  public CohortSolver start(Problem problem) {
    Ascent ascent = Objects.requireNonNull(ascent(problem, options, (done, solution) -> {}));
    CohortSolver solver = driver.pipelineFor(problem.dimensions()).workingSolver();
    solver.start(List.of(ascent));
    return solver;
  }

  /** Prepares an ascent that the given options start and stop; null if nobody is served. */
  @Nullable Ascent ascent(Problem problem, SolverOptions own, Ascent.Client client) {
    int[] users = participants(problem);
    if (users.length == 0) {
      return null;
    }
    Slot slot = new Slot(problem, users, options.robust(), options.iterations() > 0);
    Demands demands =
        new Demands(problem, users.length, slot.roster::user, kind.heedsFloors, kind.heedsCaps);
    return new Ascent(slot, demands, own, kind.iterates(), client);
  }

  /** Runs one ascent to its end. */
  void run(Ascent ascent) {
    driver.submit(ascent);
    driver.run();
  }

  /** Returns the solution of a problem in which nobody is served. */
  private Solution silence(Problem problem) {
    double residual = kind == BuiltIn.NEWTON || kind == BuiltIn.CENTRALIZED ? 0 : Double.NaN;
    Result.History history = new Result.History(new double[1], true, residual, 0);
    return new Result(problem, driver.backendFor(problem.dimensions()), history);
  }

  private int[] participants(Problem problem) {
    for (int user = 0; kind == BuiltIn.JSFRA && user < problem.dimensions().users(); user++) {
      if (problem.cap(user) == Double.POSITIVE_INFINITY) {
        throw new BadInputException(
            "jsfra minimises what is left in the queues, so it needs finite caps, but the cap of user "
                + user
                + " is infinite");
      }
    }
    return Roster.select(
        problem,
        user ->
            problem.powerWatts(problem.serving(user)) > 0
                && (problem.cap(user) > 0 || (!kind.heedsCaps && problem.weight(user) > 0)));
  }

  @Override
  public void close() {
    driver.close();
  }
}
