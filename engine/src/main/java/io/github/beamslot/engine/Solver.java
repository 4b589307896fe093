package io.github.beamslot.engine;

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

  /** Releases threads and memory outside the Java heap. */
  @Override
  default void close() {}
}
