package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The programs that these tests need, and what happens where one is missing. */
final class Tools {
  static final Path ROUTINES = Path.of("src/main/cuda");

  private Tools() {}

  /** Skips a test, saying why, or fails it under {@code -Dbeamslot.requireStandIns}. */
  static void need(boolean present, String otherwise) {
    if (Boolean.getBoolean("beamslot.requireStandIns")) {
      assertThat(present).withFailMessage(otherwise).isTrue();
    }
    assumeTrue(present, otherwise);
  }

  static void needProgram(String name) {
    need(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "these tests need " + name + " on the PATH");
  }

  /** Runs a program, which must succeed, and returns all that it printed. */
  static String run(ProcessBuilder builder) {
    try {
      Process process = builder.redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as("%s printed:%n%s", builder.command(), output).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
