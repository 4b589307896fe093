package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Scenario;
import java.util.function.Consumer;

/** Whatever computes units: this machine's threads, or a cluster. */
public interface Workers {
  /** Refuses, before the folder is touched, a scenario that these workers cannot run. */
  void check(Scenario scenario);

  /**
   * Computes a plan's units and returns when all are done.
   *
   * @param sink takes each outcome, from any thread. If it throws, the work ends with that failure
   */
  void compute(Scenario scenario, Plan plan, Consumer<Outcome> sink);

  /** Lets go of what a {@link #compute} on another thread holds outside this process. */
  default void abandon() {}

  /** Returns this machine's threads, on the named back end or {@code auto}. */
  static Workers local(String backend, int threads) {
    return new LocalWorkers(backend, threads);
  }
}
