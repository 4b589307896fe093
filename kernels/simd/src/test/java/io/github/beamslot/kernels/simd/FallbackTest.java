package io.github.beamslot.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FallbackTest {
  /** Runs in a JVM of its own, started with flags that rule out vector code. */
  static final class Program {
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

  @ParameterizedTest
  @CsvSource({
    "-Xss1m, --add-modules=jdk.incubator.vector",
    "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, C2 compiler",
    "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=3, C2 compiler",
    "--add-modules=jdk.incubator.vector -Xint, C2 compiler",
    "--add-modules=jdk.incubator.vector -XX:-UseFMA, fused multiply-add"
  })
  void givesRightNumbersAndOneLineOfAdvice(String flags, String advice) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ", -1)));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Program.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.lines().filter(line -> line.startsWith("beamslot")))
        .singleElement()
        .asString()
        .contains("plain loops", advice);
  }
}
