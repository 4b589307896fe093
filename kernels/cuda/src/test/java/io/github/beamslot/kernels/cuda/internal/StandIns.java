package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds, loads and steers the host stand-ins for NVIDIA's libraries, in {@code src/test/cpp}. They
 * bear the real libraries' names, so JCuda's own native code links to them.
 */
final class StandIns {
  /** Set by {@code -Dbeamslot.realDevice}: the tests then run on the machine's own libraries. */
  static final boolean REAL_DEVICE = Boolean.getBoolean("beamslot.realDevice");

  static final Path FOLDER = Path.of("target/stand-ins").toAbsolutePath();
  static final String DRIVER = "libcuda.so.1";
  static final List<String> LIBRARIES =
      List.of(DRIVER, "libcublas.so.12", "libcusolver.so.11", "libcusolverMg.so.11");

  private static final Path SOURCES = Path.of("src/test/cpp");
  private static boolean attempted;
  private static boolean loaded;

  private StandIns() {}

  /** Returns a counter: an entry point's name, calls, bytes sent, bytes received, and others. */
  static native long get(String variable);

  /** Sets a switch; the C++ sources show what each does. */
  static native void set(String variable, long value);

  /** Sets all counters and switches to zero. */
  static native void reset();

  /** Returns the number of handles and allocations. */
  static native long liveResources();

  /** Returns a line for each rule broken since the last time. */
  static native String takeViolations();

  /** Skips a test that steers or counts, when the device is real. */
  static void assumeInUse() {
    assumeFalse(REAL_DEVICE, "this test looks inside the stand-ins");
  }

  @SuppressWarnings("restricted")
  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    Tools.need(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-ins need x86-64 Linux");
    Tools.needProgram("g++");
    assertThat(attempted)
        .withFailMessage("the stand-ins failed to build: see the first failure")
        .isFalse();
    attempted = true;
    if (isStale()) {
      build();
    }
    // The linker takes a loaded library of the right name in preference to any that is installed.
    LIBRARIES.forEach(library -> System.load(FOLDER.resolve(library).toString()));
    System.setProperty(
        "java.library.path", FOLDER + File.pathSeparator + System.getProperty("java.library.path"));
    loaded = true;
  }

  private static boolean isStale() throws IOException {
    long built = FOLDER.resolve(LIBRARIES.get(LIBRARIES.size() - 1)).toFile().lastModified();
    try (Stream<Path> sources = Files.list(SOURCES);
        Stream<Path> routines = Files.list(Tools.ROUTINES)) {
      return Stream.concat(sources, routines)
          .anyMatch(source -> source.toFile().lastModified() >= built);
    }
  }

  private static void build() throws IOException {
    Files.createDirectories(FOLDER);
    Path jni = Path.of(System.getProperty("java.home"), "include");
    String routines =
        Arrays.stream(Routine.values())
            .map(routine -> "FIND(" + routine.symbol() + ")")
            .collect(Collectors.joining(" "));
    compile(
        DRIVER,
        "-I" + jni,
        "-I" + jni.resolve("linux"),
        "-I" + Tools.ROUTINES,
        "-DROUTINES=" + routines,
        source("machine"),
        source("threads"),
        source("launch"),
        source("driver"));
    String driver = FOLDER.resolve(DRIVER).toString();
    compile("libcublas.so.12", source("cublas"), driver);
    compile("libcusolver.so.11", source("cusolver"), driver);
    compile("libcusolverMg.so.11", "-xc++", "/dev/null"); // JCuda links to it; nothing calls it.
  }

  /** JCuda asks for symbols in a version named after their library. */
  private static void compile(String library, String... inputs) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "g++",
                "-std=c++17",
                "-O2",
                "-fcf-protection=none", // threads.cpp switches stacks, which a shadow stack
                // forbids.
                "-Wall",
                "-Wextra",
                "-shared",
                "-fPIC",
                "-fno-semantic-interposition",
                "-Wl,-Bsymbolic,--default-symver,-soname," + library,
                "-o" + FOLDER.resolve(library)));
    command.addAll(List.of(inputs));
    Tools.run(new ProcessBuilder(command));
  }

  private static String source(String name) {
    return SOURCES.resolve(name + ".cpp").toString();
  }
}
