package io.github.beamslot.sim.internal.policy;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thread's built-in solvers, one for each distinct set of options, kept from drop to drop.
 * Their results depend on their problems alone, so all cases can use the same ones.
 */
public final class SolverPool implements AutoCloseable {
  private final String backend;
  private final int threadsInsideSolve;
  private final Map<Object, Solver> solvers = new HashMap<>();
  private final List<Message> messages = new ArrayList<>();
  private final Observer messageLog =
      new Observer() {
        @Override
        public void sent(Message message) {
          messages.add(message);
        }
      };
  private @Nullable Evaluator evaluator;

  /** Starts with no solvers. */
  public SolverPool(String backend, int threadsInsideSolve) {
    this.backend = backend;
    this.threadsInsideSolve = threadsInsideSolve;
  }

  /** Returns the threads that work within a drop. */
  public int threads() {
    return threadsInsideSolve;
  }

  /** Returns the one evaluator. */
  public Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = new Evaluator(onThisThread(SolverOptions.defaults()));
    }
    return evaluator;
  }

  /** Adds the back end, the threads, and a log of the messages if any are passed. */
  SolverOptions onThisThread(SolverOptions options) {
    SolverOptions placed = options.withBackend(backend).withThreads(threadsInsideSolve);
    return options.messagePassing() ? placed.withObserver(messageLog) : placed;
  }

  Solver solver(SolverProvider kind, SolverOptions options) {
    return solvers.computeIfAbsent(List.of(kind.name(), options), key -> kind.create(options));
  }

  /** Has a solver solve a problem, and gathers the messages that it passes. */
  SharedSolves.Solved solve(Solver solver, Problem problem) {
    messages.clear();
    return new SharedSolves.Solved(solver.solve(problem), List.copyOf(messages));
  }

  @Override
  public void close() {
    solvers.values().forEach(Solver::close);
    solvers.clear();
    if (evaluator != null) {
      evaluator.close();
      evaluator = null;
    }
  }
}
