package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A built-in solver: it decides who takes part, and runs its algorithm on them. */
public final class IterativeSolver implements Solver {
  private final BuiltIn kind;
  private final SolverOptions options;
  private final Driver driver;

  /** Makes a solver, which opens its back end on the first problem. */
  public IterativeSolver(BuiltIn kind, SolverOptions options) {
    if (kind == BuiltIn.DECENTRALIZED && options.messagePassing() && options.robust()) {
      throw new BadInputException(
          "message passing cannot be robust: its users and stations know nothing of estimation errors; drop one of the two");
    }
    this.kind = kind;
    this.options = kind.settle(options);
    driver = new Driver(this.options, cohort -> kind.algorithm(cohort, this.options));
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
    int[] users = kind.participants(problem);
    if (users.length == 0) {
      return null;
    }
    Slot slot = new Slot(problem, users, options.robust(), options.iterations() > 0);
    Ascent ascent = new Ascent(slot, kind.demands(slot), own, kind.iterates(), client);
    ascent.wantsStallCheck = kind != BuiltIn.JSFRA; // Its own objective is another.
    problem
        .initialDuals()
        .ifPresent(given -> ascent.dualGuesses = BestDuals.guesses(slot.roster, given));
    if (options.duals() && (kind == BuiltIn.NEWTON || kind == BuiltIn.CENTRALIZED)) {
      ascent.subchannelRates = new double[users.length * problem.dimensions().subchannels()];
      ascent.wantsResidual = false;
      ascent.wantsStallCheck = false;
    }
    return ascent;
  }

  /** Runs one ascent to its end. */
  void run(Ascent ascent) {
    driver.submit(ascent);
    driver.run();
  }

  private Solution silence(Problem problem) {
    return kind.silence(problem, driver.backendFor(problem.dimensions()));
  }

  @Override
  public void close() {
    driver.close();
  }
}
