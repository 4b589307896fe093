package io.github.beamslot.kernels.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Picks the fastest {@link Lanes} that this JVM runs well, and says once if that is the slow one.
 */
final class LanesLookup {
  private static final String MODULE = "jdk.incubator.vector";
  private static final Optional<String> WHY_PLAIN = findObstacle();

  static final Lanes BEST = pick();

  private LanesLookup() {}

  static Optional<String> whyPlain() {
    return WHY_PLAIN;
  }

  private static Lanes pick() {
    WHY_PLAIN.ifPresent(reason -> System.err.println("beamslot: " + reason));
    return WHY_PLAIN.isPresent() ? new PlainLanes() : new VectorLanes();
  }

  private static Optional<String> findObstacle() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return Optional.of(
          "using plain loops; for full speed start java with --add-modules=" + MODULE);
    }
    // Every processor with 256-bit vectors that matters has FMA; on older ones Java emulates it,
    // thousands of times more slowly. Asking costs start-up time, so ask only where in doubt.
    if (VectorLanes.WIDTH < 8 && !hasFusedMultiplyAdd()) {
      return Optional.of("using plain loops; full speed needs a processor with fused multiply-add");
    }
    return Optional.empty();
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null || Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return true;
    }
  }
}
