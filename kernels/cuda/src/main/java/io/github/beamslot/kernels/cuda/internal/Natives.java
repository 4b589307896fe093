package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import jcuda.LibUtils;

/**
 * Unpacks JCuda's native libraries where it looks for them. JCuda itself would write such a file in
 * place and trust any that it finds, so one process could load what another has half written.
 */
final class Natives {
  /** That of the {@code jcuda} jar, which names the files but does not show it. */
  static final String VERSION = "12.6.0";

  private Natives() {}

  /** Makes sure that the temporary folder has the whole file of a library, such as JCublas2. */
  static void unpack(String library) {
    String name =
        LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName(library + "-" + VERSION));
    Path file = Path.of(System.getProperty("java.io.tmpdir"), name).toAbsolutePath();
    try (InputStream packed = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      // Without it, JCuda looks on java.library.path and reports what it lacks.
      if (packed != null) {
        place(packed.readAllBytes(), file);
      }
    } catch (IOException e) {
      throw new BackendException(
          "cannot write "
              + file
              + "; name a folder of your own with BEAMSLOT_JAVA_OPTS=-Djava.io.tmpdir=DIR",
          e);
    }
  }

  private static void place(byte[] contents, Path file) throws IOException {
    if (holds(file, contents)) {
      return;
    }
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) { // It may be a link to one.
      Files.createDirectories(folder);
    }
    Path draft = Files.createTempFile(folder, "jcuda", ".part");
    try {
      Files.write(draft, contents);
      // Other users of a shared folder need the file too, and cannot replace it.
      draft.toFile().setReadable(true, false);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!holds(file, contents)) { // Another process may have been quicker.
        throw e;
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean holds(Path file, byte[] contents) throws IOException {
    return Files.isReadable(file) && Arrays.equals(Files.readAllBytes(file), contents);
  }
}
