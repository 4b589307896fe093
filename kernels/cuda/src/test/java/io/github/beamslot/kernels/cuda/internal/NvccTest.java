package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * NVIDIA's own compiler takes the routines, and gives them the signatures that Launcher assumes.
 */
class NvccTest {
  @Test
  void theRoutinesCompileToMachineCodeWithoutWarnings(@TempDir Path folder) throws IOException {
    Tools.needProgram("nvcc");
    Tools.needProgram("g++");
    Tools.run(
        new ProcessBuilder(
                "nvcc",
                "--std=c++14",
                "--Werror=all-warnings",
                "-Wno-deprecated-gpu-targets",
                "--cubin",
                "--keep",
                Tools.ROUTINES.toAbsolutePath().toString())
            .directory(folder.toFile()));
    assertThat(folder.resolve("routines.cubin")).isNotEmptyFile();

    String ptx = Files.readString(folder.resolve("routines.ptx"));
    assertThat(matches("\\.entry (\\w+)", ptx))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Routine.values()).map(Routine::symbol).toList());
    assertThat(matches("\\.entry \\w+\\(([^)]*)", ptx))
        .allSatisfy(
            list ->
                assertThat(matches("\\.param \\.(\\w+)", list))
                    .isNotEmpty()
                    .isSubsetOf("u64", "f64"));
    // The host runs threads one after another, which is faithful only while they do not cooperate.
    assertThat(ptx).doesNotContain("bar.sync", ".shared", "atom.", "shfl.");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
