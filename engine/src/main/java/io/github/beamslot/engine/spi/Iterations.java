package io.github.beamslot.engine.spi;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.solvers.BuiltIn;
import io.github.beamslot.engine.internal.solvers.CohortSolver;
import io.github.beamslot.engine.internal.solvers.IterativeSolver;
import java.util.Locale;

/** Runs a built-in solver one iteration at a time, for benchmarks. */
public final class Iterations implements AutoCloseable {
  private final IterativeSolver solver;
  private final CohortSolver loaded;

  private Iterations(IterativeSolver solver, Problem problem) {
    this.solver = solver;
    loaded = solver.start(problem);
  }

  /** Loads a problem and goes to the start. */
  public static Iterations start(String name, Problem problem, SolverOptions options) {
    BuiltIn kind = BuiltIn.valueOf(name.toUpperCase(Locale.ROOT));
    return new Iterations(new IterativeSolver(kind, options), problem);
  }

  /** Goes back to the start. */
  public void restart() {
    loaded.restart();
  }

  /** Runs an iteration and finds its objective. */
  public void next() {
    loaded.iterateRegardless();
  }

  @Override
  public void close() {
    solver.close();
  }
}
