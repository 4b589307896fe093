package io.github.beamslot.kernels;

import io.github.beamslot.kernels.spi.Accelerator;
import io.github.beamslot.kernels.spi.BackendName;
import io.github.beamslot.kernels.spi.Crossover;
import io.github.beamslot.kernels.spi.Crossovers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;

/** Finds the back ends on the class path, and chooses among them. */
public final class Backends {
  /** The name that leaves the choice to {@link #choose}. */
  public static final String AUTO = "auto";

  private static final List<Backend> ALL =
      ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Backend::name).reversed())
          .toList();

  private static final AtomicBoolean SAID_HOW_TO_MEASURE = new AtomicBoolean();

  private Backends() {}

  /** Returns every back end on the class path, whether or not it can run here. */
  public static List<Backend> all() {
    return ALL;
  }

  /**
   * Returns the named back end or, for {@link #AUTO}, the best that works here. That is a GPU only
   * past the size that {@code beamslot doctor --gpu} has stored for it. A name may end in the
   * number of the GPU to use, as in {@code cuda:1} and {@code auto:1}.
   *
   * @throws BackendException if the named one is missing or cannot run: there is no fallback
   */
  public static Backend choose(String name, Workload workload) {
    BackendName parsed = BackendName.parse(name);
    if (parsed.kind().equals(AUTO)) {
      return ALL.stream()
          .map(
              backend ->
                  backend instanceof Accelerator gpu ? gpu.onDevice(parsed.device()) : backend)
          .filter(backend -> backend.priority(workload) != Backend.UNSUITED)
          .sorted(Comparator.comparingInt(backend -> -backend.priority(workload)))
          .filter(backend -> !(backend instanceof Accelerator gpu) || isKnownToWin(gpu, workload))
          .filter(backend -> backend.obstacle().isEmpty())
          .findFirst()
          .orElseThrow(() -> missing("simd"));
    }
    Backend named = find(name, parsed);
    named
        .obstacle()
        .ifPresent(
            obstacle -> {
              throw new BackendException("the " + name + " back end cannot run: " + obstacle);
            });
    return named;
  }

  private static Backend find(String name, BackendName parsed) {
    for (Backend backend : ALL) {
      if (backend.name().equals(name)) {
        return backend;
      }
      if (backend instanceof Accelerator gpu && backend.name().equals(parsed.kind())) {
        return gpu.onDevice(parsed.device());
      }
    }
    throw missing(name);
  }

  /**
   * Starts the device, to learn which it is, only for a workload that some stored one would take.
   */
  private static boolean isKnownToWin(Accelerator gpu, Workload workload) {
    Crossovers stored = Crossovers.ofUser();
    if (!stored.isEmpty()) {
      if (!stored.anyReachedBy(workload) || gpu.obstacle().isPresent()) {
        return false;
      }
      Optional<Crossover> crossover = stored.of(gpu.identity());
      if (crossover.isPresent()) {
        return crossover.get().isReachedBy(workload);
      }
    }
    if (!SAID_HOW_TO_MEASURE.getAndSet(true)) {
      System.err.println(
          "beamslot: not using the GPU, whose speed here is unknown; measure it once with"
              + " 'beamslot doctor --gpu', or name a back end");
    }
    return false;
  }

  private static BackendException missing(String name) {
    return new BackendException(
        "no back end '"
            + name
            + "' is on the class path, which has "
            + ALL.stream().map(Backend::name).toList());
  }
}
