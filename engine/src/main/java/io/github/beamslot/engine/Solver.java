package io.github.beamslot.engine;

import io.github.beamslot.engine.internal.solvers.Driver;
import java.util.Iterator;
import java.util.List;

/**
 * Solves one problem after another, reusing its memory. A result depends on its own problem alone.
 * A solver serves one thread at a time: make one per thread.
 */
@FunctionalInterface
public interface Solver extends AutoCloseable {
  /**
   * Solves a problem of any size. Unmet floors are a result, not an error.
   *
   * @throws BadInputException if this solver cannot take the problem
   */
  Solution solve(Problem problem);

  /**
   * Solves many independent problems, and returns their solutions in the same order. The built-in
   * solvers work on small problems of one size together, which is several times faster. Each
   * solution is the very same as that of {@link #solve}.
   *
   * @throws BadInputException if this solver cannot take one of them, naming its index
   * @throws CancellationException if the thread is interrupted
   */
  default List<Solution> solveAll(List<Problem> problems) {
    Solution[] solutions = new Solution[problems.size()];
    solveAll(
        problems.iterator(),
        (index, problem, solution, seconds) -> solutions[(int) index] = solution);
    return List.of(solutions);
  }

  /**
   * Solves a stream of problems, of which only a few are held at a time. A problem's arrays must
   * stay unchanged until the listener has it back. An exception from the iterator or the listener
   * ends the work, and the solver can be used again.
   *
   * @throws CancellationException if the thread is interrupted, which it then still is
   */
  default void solveAll(Iterator<Problem> problems, Listener listener) {
    for (long index = 0; problems.hasNext(); index++) {
      Driver.checkInterruption();
      Problem problem = problems.next();
      long start = System.nanoTime();
      Solution solution;
      try {
        solution = solve(problem);
      } catch (BadInputException e) {
        listener.refused(index, e);
        continue;
      }
      listener.solved(index, problem, solution, (double) (System.nanoTime() - start) / 1e9);
    }
  }

  /** Takes the outcome of each problem of a stream, in any order, on the caller's thread. */
  @FunctionalInterface
  interface Listener {
    /**
     * Takes a solution.
     *
     * @param index the problem's position in the stream, from 0
     * @param seconds its share of the time that the solver took
     */
    void solved(long index, Problem problem, Solution solution, double seconds);

    /** Learns that the solver cannot take a problem. If this returns, the others are solved. */
    default void refused(long index, BadInputException cause) {
      throw new BadInputException("problem " + index + ": " + cause.getMessage(), cause);
    }
  }

  /** Releases threads and memory outside the Java heap. */
  @Override
  default void close() {}
}
