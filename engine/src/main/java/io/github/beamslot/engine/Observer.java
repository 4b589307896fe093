package io.github.beamslot.engine;

/** Watches a solver at work, on the solver's own thread. */
public interface Observer {
  /**
   * Sees the start (iteration 0) and the result of every iteration.
   *
   * @param rates each user's rate in bit/s/Hz; the array is reused
   */
  default void iterated(int iteration, double[] rates) {}

  /**
   * Sees each transmission of the {@link SolverOptions#withMessagePassing message-passing} mode.
   */
  default void sent(Message message) {}
}
