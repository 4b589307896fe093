package io.github.beamslot.kernels;

import java.util.Optional;

/**
 * A way to run {@link Kernels}, found by {@link java.util.ServiceLoader}. Making one, and asking
 * for its name or {@link #priority}, loads no native library.
 */
public interface Backend {
  /** The priority of a back end that is not to be chosen automatically. */
  int UNSUITED = -1;

  /** Returns the name that users type. */
  String name();

  /**
   * Returns how well this back end suits a workload, or {@link #UNSUITED}. The automatic choice is
   * the highest that works here; the back end that always works has priority 0.
   */
  int priority(Workload workload);

  /** Returns, in a line or two, why this back end cannot run here and what would mend that. */
  Optional<String> obstacle();

  /** Describes, in a few lines, what it runs on. Call it only where there is no obstacle. */
  String description();

  /**
   * Opens a set of kernels.
   *
   * @param threads the most processor threads that one operation may use
   * @throws BackendException if there is an obstacle
   */
  Kernels open(int threads);
}
