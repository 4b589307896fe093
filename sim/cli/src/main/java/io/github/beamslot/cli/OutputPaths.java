package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a command's output off the files that it needs. */
final class OutputPaths {
  private OutputPaths() {}

  /** Refuses an output that is another file under any name or link. */
  static void requireDistinct(String option, Path output, Path other) throws IOException {
    boolean same =
        (Files.exists(output) && Files.exists(other))
            ? Files.isSameFile(output, other)
            : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    if (same) {
      throw new BadInputException(
          option + " " + output + " would overwrite " + other + "; choose another name");
    }
  }
}
