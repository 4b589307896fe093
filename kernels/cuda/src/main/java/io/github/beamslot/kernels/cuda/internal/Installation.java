package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says what a machine lacks for CUDA. Nothing here loads a native library. */
final class Installation {
  private static final String LINUX_DRIVER = "libcuda.so.1";
  private static final String WINDOWS_DRIVER = "nvcuda.dll";
  private static final Pattern MISSING_LIBRARY =
      Pattern.compile("(lib[\\w.+-]+): cannot open shared object file");

  private Installation() {}

  /** Throws if CUDA is ruled out at a glance, by the platform or the lack of a driver. */
  static void require() {
    String system = System.getProperty("os.name", "");
    String processor = System.getProperty("os.arch", "");
    boolean windows = system.startsWith("Windows");
    if (!(windows || system.equals("Linux")) || !processor.equals("amd64")) {
      throw new BackendException(
          "JCuda runs on x86-64 Linux and Windows, not on "
              + system
              + " "
              + processor
              + "; use the simd back end");
    }
    String driver = windows ? WINDOWS_DRIVER : LINUX_DRIVER;
    if (searchPath().anyMatch(folder -> new File(folder, driver).exists()) || linkerKnowsDriver()) {
      return;
    }
    throw new BackendException(
        "no NVIDIA driver ("
            + driver
            + ") is installed; install one and the CUDA 11 libraries, or use the simd back end");
  }

  /** Puts JCuda's page-long account of a failed load into a line, with the remedy. */
  static String explain(LinkageError error) {
    String account = String.valueOf(error.getMessage());
    Matcher missing = MISSING_LIBRARY.matcher(account);
    String cause =
        missing.find()
            ? missing.group(1) + " was not found"
            : "JCuda did not load (" + account.lines().findFirst().orElse("") + ")";
    return cause
        + "; install cuBLAS, cuSOLVER and NVRTC of CUDA 11 (12 and later will not do) and put their"
        + " folder on LD_LIBRARY_PATH, or on PATH under Windows";
  }

  private static Stream<String> searchPath() {
    return Stream.of(
            System.getProperty("java.library.path"),
            System.getenv("LD_LIBRARY_PATH"),
            System.getenv("PATH"),
            "/usr/lib/x86_64-linux-gnu",
            "/usr/lib64",
            "/usr/lib")
        .filter(Objects::nonNull)
        .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream);
  }

  /** The linker's cache holds the libraries' names as plain text. */
  private static boolean linkerKnowsDriver() {
    try {
      return Files.readString(Path.of("/etc/ld.so.cache"), StandardCharsets.ISO_8859_1)
          .contains(LINUX_DRIVER);
    } catch (IOException noCache) {
      return false;
    }
  }
}
