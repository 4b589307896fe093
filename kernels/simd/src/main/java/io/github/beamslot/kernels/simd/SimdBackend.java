package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Backend;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Workload;
import java.util.Optional;

/** The back end that always works: on the Vector API where the JVM offers it, else plain loops. */
public final class SimdBackend implements Backend {
  /** Made by {@link java.util.ServiceLoader}. */
  public SimdBackend() {}

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public int priority(Workload workload) {
    return 0;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public String description() {
    int width = LanesLookup.BEST.width();
    return LanesLookup.whyPlain().orElse("Vector API, " + width + " lanes of doubles");
  }

  @Override
  public Kernels open(int threads) {
    return new SimdKernels(LanesLookup.BEST, threads);
  }
}
