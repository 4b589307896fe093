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
    return WHY_PLAIN.isPresent()
        ? new PlainLanes(
            !vmOption("UseFMA").equals("false"), vmOption("MaxVectorSize").equals("64"))
        : new VectorLanes();
  }

  private static Optional<String> findObstacle() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return Optional.of(
          "using plain loops; for full speed start java with --add-modules=" + MODULE);
    }
    if (!hasOptimisingCompiler()) {
      return Optional.of(
          "using plain loops, as vector code is ten times slower without Java's C2 compiler; for"
              + " full speed start java without -XX:TieredStopAtLevel, -Xint or -client");
    }
    // Without fused multiply-add Java emulates it, thousands of times more slowly.
    if (vmOption("UseFMA").equals("false")) {
      return Optional.of("using plain loops; full speed needs a processor with fused multiply-add");
    }
    return Optional.empty();
  }

  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    boolean stopsEarly =
        vmOption("TieredCompilation").equals("true")
            && vmOption("TieredStopAtLevel").matches("[0-3]");
    return !(stopsEarly
        || mode.contains("emulated-client")
        || vmOption("UseCompiler").equals("false"));
  }

  /** Returns one of HotSpot's settings, or nothing where they cannot be read. */
  private static String vmOption(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return "";
    }
  }
}
