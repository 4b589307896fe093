package io.github.beamslot.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.beamslot.engine.BackendAgreement;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.TestProblems;
import io.github.beamslot.kernels.Backends;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The solvers on {@code nd4j}, tested here because no lower module has both. */
class Nd4jSolversTest extends BackendAgreement {
  private static final Dimensions FEW_AND_LARGE = new Dimensions(1, 256, 1, 2, 512);

  @Override
  protected String backend() {
    Optional<String> obstacle =
        Backends.all().stream()
            .filter(backend -> backend.name().equals("nd4j"))
            .findFirst()
            .orElseThrow()
            .obstacle();
    assumeTrue(obstacle.isEmpty(), obstacle::get);
    return "nd4j";
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "reads /proc/self")
  void aThousandSolvesLeaveResidentMemoryFlatAndPrintNothing() throws Exception {
    List<String> lines = inFreshJvm("memory", backend());
    assertThat(lines).hasSize(1);
    // One leaked batch of channels a solve would be 65 MB.
    assertThat(Long.parseLong(lines.get(0))).as("growth in kB").isLessThan(16_000);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "reads /proc/self")
  void autoLoadsNoNativeLibraryForSmallMatrices() throws Exception {
    assertThat(inFreshJvm("libraries", Backends.AUTO)).containsExactly("simd");
  }

  @Test
  void autoTakesNd4jForAFewLargeMatricesUnlessThereIsAGpu() {
    assertThat(Solvers.chooseBackend(Backends.AUTO, FEW_AND_LARGE)).isIn(backend(), "cuda");
  }

  @Test
  void aPlatformWithoutNativesRunsOnSimdAndSaysWhy() throws Exception {
    List<String> lines = inFreshJvm("foreign", "nd4j");
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).isIn("simd", "cuda");
    assertThat(lines.get(1)).contains("no ND4J natives for plan9-mips", "Use simd");
  }

  private static List<String> inFreshJvm(String task, String backend) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@jvm.options",
                // A fixed heap and a simple compiler leave only the back end to grow.
                "-Xmx64m",
                "-XX:+AlwaysPreTouch",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName(),
                task,
                backend)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s", output).isZero();
    return output
        .lines()
        .filter(line -> !line.contains("incubator") && !line.contains("plain loops"))
        .toList();
  }

  /** What runs in the fresh JVM. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) throws IOException {
      switch (args[0]) {
        case "memory" -> {
          solve(args[1], 200);
          long before = residentKilobytes();
          solve(args[1], 1000);
          System.out.println(residentKilobytes() - before);
        }
        case "libraries" -> {
          System.out.println(solve(args[1], 1));
          Files.readAllLines(Path.of("/proc/self/maps")).stream()
              .filter(line -> line.matches("(?i).*(nd4j|openblas|javacpp|cuda)[^/]*\\.so.*"))
              .forEach(System.out::println);
        }
        default -> {
          System.setProperty("org.bytedeco.javacpp.platform", "plan9-mips");
          System.out.println(Solvers.chooseBackend(Backends.AUTO, FEW_AND_LARGE));
          try {
            solve(args[1], 1);
          } catch (RuntimeException refusal) {
            System.out.println(refusal.getMessage());
          }
        }
      }
    }

    /** Each solve has a solver of its own, and so allocates and frees all its batches. */
    private static String solve(String backend, int solves) {
      SolverOptions options = SolverOptions.defaults().withBackend(backend).withIterations(1);
      String used = "";
      for (int i = 0; i < solves; i++) {
        Problem problem = TestProblems.ordinary(i, new Dimensions(2, 16 + i % 5, 2, 2, 32));
        try (Solver solver = Solvers.create("wmmse", options)) {
          used = solver.solve(problem).backend();
        }
      }
      return used;
    }

    private static long residentKilobytes() throws IOException {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("VmRSS"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    }
  }
}
