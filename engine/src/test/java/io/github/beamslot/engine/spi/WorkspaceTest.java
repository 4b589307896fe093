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
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

    private static long bytesPerIterationOfMany(String name, Dimensions size) {
      return bytesPerIterationOfMany(name, seed -> TestProblems.ordinary(seed, size));
    }

    /**
     * Compares long solves with short ones; only the list of the objective may grow. A race has
     * that list twice, for the leg and for the start.
     */
    private static long bytesPerIterationOfMany(String name, IntFunction<Problem> draw) {
      List<Problem> problems = IntStream.range(0, 8).mapToObj(draw).toList();
      SolverOptions options =
          SolverOptions.defaults().withTolerance(0).withInnerIterations(2).withStarts(1);
      int lists = name.equals("auto") ? 2 : 1;
      long[] bytes = {Long.MAX_VALUE, Long.MAX_VALUE};
      int extra = 100;
      for (int i = 0; i < 2; i++) {
        try (Solver solver = Solvers.create(name, options.withIterations(20 + i * extra))) {
          for (int repeat = 0; repeat < 3; repeat++) {
            long before = allocated();
            solver.solveAll(problems);
            bytes[i] = Math.min(bytes[i], allocated() - before);
          }
        }
      }
      return (bytes[1] - bytes[0]) / extra - (long) Double.BYTES * lists * problems.size();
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
      for (String name : List.of("wmmse", "decentralized", "newton", "centralized", "auto")) {
        assertThat(bytesPerIterationOfMany(name, new Dimensions(2, 3, 1, 1, 2)))
            .as(name)
            .isLessThan(8);
      }
      assertThat(bytesPerIterationOfMany("wmmse", new Dimensions(3, 3, 1, 1, 1))).isLessThan(8);
      assertThat(bytesPerIterationOfMany("newton", new Dimensions(1, 7, 1, 1, 2))).isLessThan(8);
      for (Dimensions size :
          List.of(new Dimensions(2, 3, 2, 2, 3), new Dimensions(3, 3, 1, 1, 1))) {
        assertThat(
                bytesPerIterationOfMany(
                    "auto", seed -> TestProblems.rayleigh(seed, size, 10).build()))
            .as("priced steps on " + size)
            .isLessThan(8);
      }
      Dimensions network = new Dimensions(6, 40, 8, 2, 24);
      Problem lopsided =
          TestProblems.ordinary(1, network).toBuilder()
              .serving(IntStream.range(0, 40).map(user -> user < 5 ? user : 0).toArray())
              .build();
      assertThat(mostHeldByAuto(lopsided) / Workspace.bytesForItsCells(lopsided))
          .as("unequal cells, bytes that auto holds over the estimate")
          .isBetween(0.7, 1.15);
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

  /** Far more users than antennas, where the Hessian's terms could outgrow all else. */
  static final class Crowd {
    static final Dimensions SIZE = new Dimensions(1, 1000, 1, 1, 8);

    public static void main(String[] args) {
      try (Solver solver = Solvers.create("newton", SolverOptions.defaults().withIterations(1))) {
        double[] objective = solver.solve(TestProblems.rayleigh(1, SIZE, 10).build()).objective();
        assertThat(objective[1]).isGreaterThan(objective[0]);
      }
    }
  }

  @Test
  void iterationsAllocateNothingAndASolveAboutItsEstimate() throws Exception {
    assertRuns(Counting.class);
  }

  @Test
  void aCrowdFitsInAHeapOfItsEstimate() throws Exception {
    double estimate = Workspace.bytes(Crowd.SIZE, 1);
    assertThat(estimate).isLessThan(60e6);
    long forTheJvm = 8_000_000;
    assertRuns(
        Crowd.class,
        "--add-modules=jdk.incubator.vector",
        "-XX:+UseSerialGC",
        "-Xmn2m",
        "-Xmx" + ((long) estimate + forTheJvm));
  }

  private static void assertRuns(Class<?> program, String... flags) throws Exception {
    List<String> command = new ArrayList<>(List.of(flags));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
