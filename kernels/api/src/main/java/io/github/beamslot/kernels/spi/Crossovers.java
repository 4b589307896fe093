package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Workload;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The crossovers that a user has measured, in a folder with a file for each kind of device. The
 * number of cores is part of that kind, since machines that share a home folder may differ in it.
 */
public final class Crossovers {
  private static final String FORMAT = "1";
  private static final String SUFFIX = ".properties";

  private final File folder;
  private final String cores = Integer.toString(Runtime.getRuntime().availableProcessors());
  private final Map<String, Crossover> byDevice = new ConcurrentHashMap<>();

  /** Reads a folder. A file that is damaged, or of a later format, counts as missing. */
  public Crossovers(File folder) {
    this.folder = folder;
    File[] files = folder.listFiles();
    for (File file : files == null ? new File[0] : files) {
      if (file.getName().endsWith(SUFFIX)) {
        read(file);
      }
    }
  }

  /** Returns those that the automatic choice follows, which are read once for each process. */
  public static Crossovers ofUser() {
    return User.STORED;
  }

  /** Tells whether no device has been measured beside this many cores. */
  public boolean isEmpty() {
    return byDevice.isEmpty();
  }

  /** Tells whether a workload reaches the crossover of any device. */
  public boolean anyReachedBy(Workload workload) {
    return byDevice.values().stream().anyMatch(crossover -> crossover.isReachedBy(workload));
  }

  /** Returns the crossover of an {@link Accelerator#identity}. */
  public Optional<Crossover> of(String device) {
    return Optional.ofNullable(byDevice.get(device));
  }

  /** Stores the crossover of an {@link Accelerator#identity}, and returns its file. */
  public Path store(String device, Crossover crossover) throws IOException {
    Properties values = new Properties();
    values.setProperty("format", FORMAT);
    values.setProperty("device", device);
    values.setProperty("cores", cores);
    values.setProperty("matrices", Long.toString(crossover.matrices()));
    values.setProperty("multiply_adds", Double.toString(crossover.multiplyAdds()));
    String name = (device + " " + cores + " cores").replaceAll("[^A-Za-z0-9]+", "-");
    Path file = folder.toPath().resolve(name + SUFFIX);
    if (!folder.isDirectory()) {
      Files.createDirectories(folder.toPath());
    }
    Path draft = Files.createTempFile(folder.toPath(), name, ".part");
    try {
      try (Writer out = Files.newBufferedWriter(draft)) {
        values.store(out, "Measured by beamslot doctor --gpu");
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    byDevice.put(device, crossover);
    return file;
  }

  private void read(File file) {
    Properties values = new Properties();
    try (Reader in = Files.newBufferedReader(file.toPath())) {
      values.load(in);
      String device = values.getProperty("device");
      if (device != null
          && FORMAT.equals(values.getProperty("format"))
          && cores.equals(values.getProperty("cores"))) {
        byDevice.put(
            device,
            new Crossover(
                Long.parseLong(values.getProperty("matrices", "")),
                Double.parseDouble(values.getProperty("multiply_adds", ""))));
      }
    } catch (IOException | IllegalArgumentException damaged) {
      // The automatic choice then stays on the processor, and says how to measure again.
    }
  }

  private static final class User {
    static final Crossovers STORED = new Crossovers(folder());

    private static File folder() {
      String config = System.getenv().getOrDefault("XDG_CONFIG_HOME", "");
      String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
      return new File(config.isEmpty() ? home + "/.config" : config, "beamslot/crossovers");
    }
  }
}
