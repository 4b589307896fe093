package io.github.beamslot.kernels;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the back ends on the class path, and chooses among them. */
public final class Backends {
  /** The name that leaves the choice to {@link #choose}. */
  public static final String AUTO = "auto";

  private static final List<Backend> ALL =
      ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Backend::name).reversed())
          .toList();

  private Backends() {}

  /** Returns every back end on the class path, whether or not it can run here. */
  public static List<Backend> all() {
    return ALL;
  }

  /**
   * Returns the named back end or, for {@link #AUTO}, the best that works here.
   *
   * @throws BackendException if the named one is missing or cannot run: there is no fallback
   */
  public static Backend choose(String name, Workload workload) {
    if (name.equals(AUTO)) {
      return ALL.stream()
          .filter(backend -> backend.priority(workload) != Backend.UNSUITED)
          .sorted(Comparator.comparingInt(backend -> -backend.priority(workload)))
          .filter(backend -> backend.obstacle().isEmpty())
          .findFirst()
          .orElseThrow(() -> missing("simd"));
    }
    Backend named =
        ALL.stream()
            .filter(backend -> backend.name().equals(name))
            .findFirst()
            .orElseThrow(() -> missing(name));
    named
        .obstacle()
        .ifPresent(
            obstacle -> {
              throw new BackendException("the " + name + " back end cannot run: " + obstacle);
            });
    return named;
  }

  private static BackendException missing(String name) {
    return new BackendException(
        "no back end '"
            + name
            + "' is on the class path, which has "
            + ALL.stream().map(Backend::name).toList());
  }
}
