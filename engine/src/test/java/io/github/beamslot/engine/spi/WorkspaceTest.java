package io.github.beamslot.engine.spi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.TestProblems;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Counts bytes on the plain loops, where they do not depend on what the JIT has compiled. */
class WorkspaceTest {
  static final class Counting {
    private static long allocated() {
      return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private static long held() {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** A race drops the solutions of its losers, so what it allocates is more than it holds. */
    private static long mostHeldByAuto(Problem problem) {
      long before = held();
      long[] most = {0};
      try (Solver solver =
          Solvers.create("auto", SolverOptions.defaults().withIterations(1).withStarts(4))) {
        solver.solveAll(
            List.of(problem).iterator(), (index, given, solution, seconds) -> most[0] = held());
      }
      return most[0] - before;
    }

    public static void main(String[] args) {
      SolverOptions options = SolverOptions.defaults().withIterations(1);
      for (String name : List.of("wmmse", "decentralized", "jsfra", "newton", "centralized")) {
        try (Iterations iterations =
            Iterations.start(
                name, TestProblems.ordinary(1, new Dimensions(3, 7, 2, 2, 6)), options)) {
          for (int i = 0; i < 3; i++) {
            iterations.next();
          }
          long before = allocated();
          for (int i = 0; i < 200; i++) {
            iterations.next();
          }
          // The smallest object in each iteration would add 16; the JVM adds a few strings in all.
          assertThat((allocated() - before) / 200)
              .as(name + ", bytes per iteration")
              .isLessThan(16);
        }
      }
      for (Dimensions size :
          List.of(new Dimensions(4, 48, 8, 4, 32), new Dimensions(2, 8, 8, 2, 700))) {
        Problem problem = TestProblems.ordinary(1, size);
        try (Solver solver = Solvers.create("newton", options)) {
          long before = allocated();
          solver.solve(problem);
          assertThat((allocated() - before) / Workspace.bytes(size, problem.streams()))
              .as(size + ", bytes over the estimate")
              .isBetween(0.8, 1.25);
        }
        assertThat(
                mostHeldByAuto(problem)
                    / (Workspace.bytes(size, problem.streams())
                        + Workspace.bytesForRacing(size, problem.streams())))
            .as(size + ", bytes that auto holds over the estimate")
            .isBetween(0.7, 1.15);
      }
    }
  }

  @Test
  void iterationsAllocateNothingAndASolveAboutItsEstimate() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Counting.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
