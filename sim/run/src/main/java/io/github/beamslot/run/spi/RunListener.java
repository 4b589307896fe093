package io.github.beamslot.run.spi;

/** Follows a run, and can stop it. Calls may come from any thread. */
public interface RunListener {
  /** Says how many drops the run has, and how many of them were complete already. */
  default void started(int drops, int dropsStored) {}

  /** Says that one more drop has been dealt with. */
  default void dropFinished() {}

  /** Says that no more drops will finish. */
  default void ended() {}

  /** Passes on something that users should know. */
  default void warn(String message) {}

  /** Tells whether to stop now, and make the tables from what is done. */
  default boolean shouldStop() {
    return false;
  }
}
