package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what a machine lacks for CUDA. Nothing here loads a native library. */
final class Installation {
  private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  private static final String DRIVER = WINDOWS ? "nvcuda.dll" : "libcuda.so.1";

  /** Every automatic choice asks this, so it is found once, and by plain loops that start fast. */
  private static final boolean HAS_DRIVER =
      isSupported() && (driverIsOnPath() || linkerKnowsDriver());

  private Installation() {}

  /** Tells whether the platform suits JCuda and has the file of NVIDIA's driver. */
  static boolean hasDriver() {
    return HAS_DRIVER;
  }

  /** Throws if CUDA is ruled out at a glance, by the platform or the lack of a driver. */
  static void require() {
    if (!isSupported()) {
      throw new BackendException(
          "JCuda runs on x86-64 Linux and Windows, not on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + "; use the simd back end");
    }
    if (!HAS_DRIVER) {
      throw new BackendException(
          "no NVIDIA driver (" + DRIVER + ") is installed; install one, or use the simd back end");
    }
  }

  /** Puts JCuda's page-long account of a failed load into a line. */
  static String explain(LinkageError error) {
    String account = String.valueOf(error.getMessage());
    Matcher missing =
        Pattern.compile("(lib[\\w.+-]+): cannot open shared object file").matcher(account);
    if (missing.find()) {
      return missing.group(1) + " was not found";
    }
    // The last of the nested failures is that of the unpacked file.
    return "JCuda did not load ("
        + account
            .lines()
            .filter(line -> line.startsWith(UnsatisfiedLinkError.class.getName()))
            .reduce((earlier, later) -> later)
            .orElse(account.lines().findFirst().orElse(""))
        + ")";
  }

  /**
   * Says what to do when the driver's bindings do not load. Windows refuses them unless the driver
   * has every function that they name, whereas Linux looks only for those that are called.
   */
  static String howToMendDriver() {
    return "check nvidia-smi"
        + (WINDOWS ? ", which must show CUDA 12 or later" : "")
        + ", or use the simd back end";
  }

  /** Returns the commands that install CUDA 12's libraries without root. */
  static String howToGetLibraries() {
    String folder = WINDOWS ? "%USERPROFILE%\\cuda12" : "~/cuda12";
    return "large matrices may be faster with those of CUDA 12, which install without root:\n"
        + "  micromamba create -y -p "
        + folder
        + " -c conda-forge libcublas libcusolver cuda-version=12.9\n"
        + (WINDOWS
            ? "  set PATH=" + folder + "\\Library\\bin;%PATH%"
            : "  export LD_LIBRARY_PATH=" + folder + "/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}");
  }

  private static boolean isSupported() {
    return (WINDOWS || "Linux".equals(System.getProperty("os.name")))
        && "amd64".equals(System.getProperty("os.arch"));
  }

  private static boolean driverIsOnPath() {
    String[] paths = {
      System.getProperty("java.library.path"),
      System.getenv("LD_LIBRARY_PATH"),
      System.getenv("PATH"),
      "/usr/lib/x86_64-linux-gnu",
      "/usr/lib64",
      "/usr/lib"
    };
    for (String path : paths) {
      for (String folder : path == null ? new String[0] : path.split(File.pathSeparator, -1)) {
        if (new File(folder, DRIVER).exists()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The linker's cache holds the libraries' names as plain text. */
  private static boolean linkerKnowsDriver() {
    try (InputStream cache = new FileInputStream("/etc/ld.so.cache")) {
      return new String(cache.readAllBytes(), StandardCharsets.ISO_8859_1).contains(DRIVER);
    } catch (IOException noCache) {
      return false;
    }
  }
}
