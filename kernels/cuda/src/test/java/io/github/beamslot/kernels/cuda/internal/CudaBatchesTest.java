package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.TestProblems;
import io.github.beamslot.kernels.BackendException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Many problems at once: what they ask of the device, and what happens when it is full. */
@ExtendWith(OnDevice.class)
class CudaBatchesTest {
  private static final Dimensions SMALL = new Dimensions(3, 9, 2, 2, 8);

  /** Large enough for the libraries. */
  private static final Dimensions LARGE = new Dimensions(1, 16, 1, 2, 32);

  private static final int ITERATIONS = 2;

  @AfterEach
  void allowTheLibraries() {
    System.clearProperty(LibraryUse.PROPERTY);
  }

  static Stream<Arguments> everySolver() {
    return Solvers.names().stream()
        .flatMap(name -> Stream.of(Arguments.of(name, false), Arguments.of(name, true)));
  }

  @ParameterizedTest
  @MethodSource("everySolver")
  void aBatchHasTheRatesOfSimd(String name, boolean libraries) {
    System.setProperty(LibraryUse.PROPERTY, Boolean.toString(libraries));
    List<Problem> problems = different(libraries ? LARGE : SMALL, 3);
    assertRatesOfSimd(name, problems);
    if (!StandIns.REAL_DEVICE) {
      assertThat(StandIns.get("cublasCreate_v2") > 0).isEqualTo(libraries);
    }
  }

  /** The problems are copies, so that their searches take the same steps. */
  @ParameterizedTest
  @CsvSource({"wmmse, false", "wmmse, true", "decentralized, false", "newton, false"})
  void aLargerBatchTakesMoreBytesButNoMoreCallsOrWaits(String name, boolean large) {
    StandIns.assumeInUse();
    Problem problem = different(large ? LARGE : SMALL, 1).get(0);
    SolverOptions options = options("cuda");
    Traffic two = secondSolve(name, options, Collections.nCopies(2, problem));
    Traffic eight = secondSolve(name, options, Collections.nCopies(8, problem));
    assertThat(eight.calls()).isPositive().isEqualTo(two.calls());
    assertThat(eight.waits()).isPositive().isEqualTo(two.waits());
    assertThat(eight.matrixBytes()).isPositive().isEqualTo(4 * two.matrixBytes());
    assertThat(eight.bytesSent()).isBetween(3 * two.bytesSent(), 4 * two.bytesSent());
    assertThat(eight.bytesReceived()).isEqualTo(4 * two.bytesReceived());
    assertThat(eight.allocations()).isZero();
  }

  /** It prints the figures of the manual: the mean of the iterations after the first. */
  @ParameterizedTest
  @CsvSource({
    "wmmse, false, 30, 2",
    "decentralized, false, 300, 12",
    "newton, false, 200, 20",
    "wmmse, true, 50, 3"
  })
  void anIterationTakesFewCallsAndWaits(String name, boolean large, int mostCalls, int mostWaits) {
    StandIns.assumeInUse();
    Dimensions size = large ? LARGE : SMALL;
    List<Problem> problems = different(size, 1);
    SolverOptions options = SolverOptions.defaults().withBackend("cuda").withTolerance(0);
    int more = 10;
    Traffic extra =
        secondSolve(name, options.withIterations(1 + more), problems)
            .since(secondSolve(name, options.withIterations(1), problems));
    double calls = (double) extra.calls() / more;
    double waits = (double) extra.waits() / more;
    System.out.println(
        name + " on " + size + ": " + calls + " calls and " + waits + " waits an iteration");
    assertThat(calls).isBetween(1.0, (double) mostCalls);
    assertThat(waits).isBetween(1.0, (double) mostWaits);
    assertThat(extra.matrixBytes()).isZero();
  }

  /** Far links, like errors in the channels, add two sums that Java forms. */
  @Test
  void keptLinksMoveNoMatricesAndSendTheirListsOnce() {
    StandIns.assumeInUse();
    List<Problem> problems = List.of(TestProblems.sparse(1, different(SMALL, 1).get(0), 2));
    Traffic extra =
        secondSolve("wmmse", options("cuda").withIterations(3), problems)
            .since(secondSolve("wmmse", options("cuda").withIterations(2), problems));
    assertThat(extra.waits()).isEqualTo(3);
    assertThat(extra.matrixBytes()).isZero();
    assertThat(extra.allocations()).isZero();
    long links = (long) SMALL.stations() * SMALL.users() * SMALL.subchannels();
    assertThat(extra.bytesSent()).isLessThan(4 * links * Double.BYTES);
  }

  @Test
  void aDeviceThatFillsUpTakesSmallerBatches() {
    StandIns.assumeInUse();
    List<Problem> problems = different(SMALL, 24);
    // Another process takes nearly all the memory after the size of a batch has been chosen.
    Iterator<Problem> source =
        IntStream.range(0, problems.size())
            .mapToObj(
                index -> {
                  StandIns.set("memory bytes", index == 0 ? 0 : 400_000);
                  return problems.get(index);
                })
            .iterator();
    Solution[] solutions = new Solution[problems.size()];
    try (Solver solver = Solvers.create("wmmse", options("cuda"))) {
      solver.solveAll(
          source, (index, problem, solution, seconds) -> solutions[(int) index] = solution);
    }
    assertThat(StandIns.get("allocations refused")).isPositive();
    assertRates(List.of(solutions), "wmmse", problems);
  }

  @Test
  void aDeviceThatCannotHoldOneProblemIsAClearError() {
    StandIns.assumeInUse();
    StandIns.set("memory bytes", 20_000);
    try (Solver solver = Solvers.create("wmmse", options("cuda"))) {
      assertThatThrownBy(() -> solver.solveAll(different(SMALL, 4)))
          .isInstanceOf(BackendException.class)
          .hasMessageContainingAll("the GPU is out of memory", "simd");
    }
  }

  private static void assertRatesOfSimd(String name, List<Problem> problems) {
    try (Solver solver = Solvers.create(name, options("cuda"))) {
      assertRates(solver.solveAll(problems), name, problems);
    }
  }

  private static void assertRates(List<Solution> actual, String name, List<Problem> problems) {
    try (Solver simd = Solvers.create(name, options("simd"))) {
      for (int i = 0; i < problems.size(); i++) {
        assertThat(actual.get(i).backend()).isEqualTo("cuda");
        assertThat(actual.get(i).rates())
            .containsExactly(simd.solve(problems.get(i)).rates(), within(1e-6));
      }
    }
  }

  private static Traffic secondSolve(String name, SolverOptions options, List<Problem> problems) {
    try (Solver solver = Solvers.create(name, options)) {
      solver.solveAll(problems);
      Traffic before = Traffic.soFar();
      solver.solveAll(problems);
      return Traffic.soFar().since(before);
    }
  }

  private static SolverOptions options(String backend) {
    return SolverOptions.defaults()
        .withBackend(backend)
        .withIterations(ITERATIONS)
        .withInnerIterations(2)
        .withTolerance(0);
  }

  private static List<Problem> different(Dimensions size, int count) {
    int[] serving = IntStream.range(0, size.users()).map(user -> user % size.stations()).toArray();
    return IntStream.range(0, count)
        .mapToObj(
            seed ->
                Problem.builder(size, Batches.random(seed, size.entries()))
                    .serving(serving)
                    .powerWatts(10)
                    .noiseWatts(1)
                    .floors(0.5)
                    .caps(9)
                    .build())
        .toList();
  }
}
