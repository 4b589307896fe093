package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import org.jspecify.annotations.Nullable;

/** Keeps one back end open, and changes it only if a problem of another size calls for another. */
public final class OpenBackend implements AutoCloseable {
  private final SolverOptions options;
  private @Nullable Dimensions size;
  private String name = "";
  private @Nullable Kernels kernels;

  /** Opens nothing yet. */
  public OpenBackend(SolverOptions options) {
    this.options = options;
  }

  /**
   * Returns the back end for problems of the given size. How many there are plays no part, or a
   * result would depend on the other problems.
   */
  public static Backend choose(String requested, Dimensions dimensions) {
    long columns = (long) dimensions.users() * dimensions.rxAntennas();
    long count = (long) dimensions.stations() * dimensions.subchannels();
    return Backends.choose(
        requested, new Workload(count, Math.min(dimensions.txAntennas(), columns), columns));
  }

  /** Returns the kernels for problems of the given size. Any others are closed. */
  public Kernels kernelsFor(Dimensions dimensions) {
    if (kernels == null || !dimensions.equals(size)) {
      Backend backend = choose(options.backend(), dimensions);
      if (kernels == null || !backend.name().equals(name)) {
        close();
        kernels = backend.open(options.threads());
        name = backend.name();
      }
      size = dimensions;
    }
    return kernels;
  }

  /** Returns the name of the back end for problems of the given size, without opening it. */
  public String nameFor(Dimensions dimensions) {
    return dimensions.equals(size) ? name : choose(options.backend(), dimensions).name();
  }

  /** Returns the name of the back end last used. */
  public String name() {
    return name;
  }

  @Override
  public void close() {
    Kernels open = kernels;
    kernels = null;
    if (open != null) {
      open.close();
    }
  }
}
