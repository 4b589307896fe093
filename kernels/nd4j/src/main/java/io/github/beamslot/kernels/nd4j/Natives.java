package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.List;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.factory.Nd4j;

/** Loads ND4J's and OpenBLAS's native libraries, once, when this class is first used. */
final class Natives {
  private static final String CORE_TYPE_REMEDY =
      "on a processor with AVX2, set the environment variable OPENBLAS_CORETYPE=Haswell";

  /** OpenBLAS's sets of x86 routines that use AVX2 or better. */
  private static final List<String> FAST_CORES =
      List.of("HASWELL", "ZEN", "SKYLAKEX", "COOPERLAKE");

  static final Optional<String> OBSTACLE = load();

  private Natives() {}

  /** Returns whether the class path has the libraries for this platform. */
  static boolean present() {
    String folder = "/org/nd4j/linalg/cpu/nativecpu/bindings/" + Loader.Detector.getPlatform();
    return Natives.class.getResource(folder + "/" + System.mapLibraryName("jnind4jcpu")) != null;
  }

  static String description() {
    String libraries = "ND4J and OpenBLAS for " + Loader.getPlatform();
    Pointer chosen = Loader.addressof("gotoblas");
    if (chosen == null || !Loader.getPlatform().endsWith("x86_64")) {
      return libraries;
    }
    Pointer routines = new PointerPointer<>(chosen).get(0);
    return FAST_CORES.stream()
        .filter(core -> routines.equals(Loader.addressof("gotoblas_" + core)))
        .findFirst()
        .map(core -> libraries + ", " + core + " routines")
        .orElse(libraries + ", slow routines without AVX2; " + CORE_TYPE_REMEDY);
  }

  private static Optional<String> load() {
    try {
      if (!present()) {
        return Optional.of(
            "this build has no ND4J natives for "
                + Loader.Detector.getPlatform()
                + ". Use simd, or build without -Dnd4j.skip on Linux or macOS (x86-64 or ARM64)"
                + " or Windows (x86-64)");
      }
      // ND4J would take the thread's class loader, and a thread that Python has made has none.
      ND4JClassLoading.setNd4jClassloaderFromClass(Natives.class);
      Nd4j.getBackend();
      Loader.load(openblas.class);
      // The work is divided here, in a way that gives the same bits on any number of threads.
      openblas_nolapack.blas_set_num_threads(1);
      // This OpenBLAS misjudges some processors that are newer than itself.
      try (Kernels kernels = new Nd4jKernels(1)) {
        return SelfCheck.error(kernels) < SelfCheck.TOLERANCE
            ? Optional.empty()
            : Optional.of("OpenBLAS gives wrong results here. Use simd or, " + CORE_TYPE_REMEDY);
      }
    } catch (LinkageError | RuntimeException failure) {
      return Optional.of(
          "its native libraries did not load ("
              + firstCause(failure)
              + "). Use simd, or give them 400 MB in a writable folder with"
              + " -Dorg.bytedeco.javacpp.cachedir=DIR");
    }
  }

  private static String firstCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString().lines().findFirst().orElse("") : firstCause(cause);
  }
}
