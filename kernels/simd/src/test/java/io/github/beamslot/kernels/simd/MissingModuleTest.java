package io.github.beamslot.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MissingModuleTest {
  /** Runs in a JVM of its own, started without the module flag. */
  static final class Forgetful {
    public static void main(String[] args) {
      for (int solve = 0; solve < 2; solve++) {
        try (Kernels kernels = new SimdBackend().open(1)) {
          if (!(SelfCheck.error(kernels) < SelfCheck.TOLERANCE)) {
            throw new AssertionError("wrong numbers");
          }
        }
      }
    }
  }

  @Test
  void givesRightNumbersAndOneLineOfAdvice() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Forgetful.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.lines().filter(line -> line.startsWith("beamslot")))
        .singleElement()
        .asString()
        .contains("--add-modules=jdk.incubator.vector");
  }
}
