package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Backends;
import io.github.beamslot.kernels.Workload;
import org.jspecify.annotations.Nullable;

/** Keeps one back end open, and changes it only if a problem of another size calls for another. */
public final class Device implements AutoCloseable {
  private final SolverOptions options;
  private @Nullable Dimensions size;
  private String name = "";
  private Slot.@Nullable Memory memory;

  /** Opens nothing yet. */
  public Device(SolverOptions options) {
    this.options = options;
  }

  /** Returns the back end for problems of the given size. */
  public static Backend choose(String requested, Dimensions dimensions) {
    long columns = (long) dimensions.users() * dimensions.rxAntennas();
    long count = (long) dimensions.stations() * dimensions.subchannels();
    return Backends.choose(
        requested, new Workload(count, Math.min(dimensions.txAntennas(), columns), columns));
  }

  /** Returns batches on the back end for problems of the given size. */
  public Slot.Memory memoryFor(Dimensions dimensions) {
    if (memory == null || !dimensions.equals(size)) {
      Backend backend = choose(options.backend(), dimensions);
      if (memory == null || !backend.name().equals(name)) {
        close();
        memory = new Slot.Memory(backend.open(options.threads()));
        name = backend.name();
      }
      size = dimensions;
    }
    return memory;
  }

  /** Returns the name of the back end last used. */
  public String name() {
    return name;
  }

  @Override
  public void close() {
    Slot.Memory open = memory;
    memory = null;
    if (open != null) {
      open.downlink.kernels.close();
    }
  }
}
