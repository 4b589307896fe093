package io.github.beamslot.sim.internal.scenario;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps what was read from input files for all drops and threads, while memory allows.
 *
 * @param <T> what a file is read into; it must not change afterwards
 */
public final class FileCache<T> {
  private final Map<List<Object>, SoftReference<T>> kept = new HashMap<>();

  /** Starts empty. */
  public FileCache() {}

  /**
   * Returns what the reader gives, without calling it again while the file is unchanged.
   *
   * @param manner tells different readings of one file apart
   */
  public synchronized T get(Path file, String manner, Supplier<T> reader) {
    List<Object> key;
    try {
      BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
      key = List.of(file, manner, state.size(), state.lastModifiedTime());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    SoftReference<T> reference = kept.get(key);
    T value = reference == null ? null : reference.get();
    if (value == null) {
      value = reader.get();
      kept.put(key, new SoftReference<>(value));
    }
    return value;
  }
}
