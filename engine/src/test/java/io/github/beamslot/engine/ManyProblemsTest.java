package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems solved together come out as they do alone, to the bit. */
class ManyProblemsTest {
  /** Loose enough that problems stop at different iterations, and so change seats. */
  private static final SolverOptions OPTIONS =
      SolverOptions.defaults().withIterations(14).withInnerIterations(3).withTolerance(0.01);

  private static final Dimensions TINY = new Dimensions(1, 2, 1, 1, 2);

  static List<String> solvers() {
    return Solvers.names();
  }

  private static List<Solution> assertSameAsAlone(
      String name, SolverOptions options, List<Problem> problems) {
    try (Solver together = Solvers.create(name, options.withThreads(2));
        Solver alone = Solvers.create(name, options)) {
      List<Solution> solutions = together.solveAll(problems);
      for (int i = 0; i < problems.size(); i++) {
        assertThat(TestProblems.contents(solutions.get(i)))
            .as("%s, problem %d of %s", name, i, problems.get(i).dimensions())
            .isEqualTo(TestProblems.contents(alone.solve(problems.get(i))));
      }
      return solutions;
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void problemsOfMixedSizesAndCellsComeOutAsAlone(String name) {
    List<Problem> problems = new ArrayList<>(TestProblems.awkward(1).values());
    problems.addAll(TestProblems.mixed(24, new Dimensions(3, 5, 3, 2, 3)));
    problems.addAll(TestProblems.mixed(20, new Dimensions(3, 6, 1, 1, 2)));
    problems.addAll(TestProblems.mixed(20, new Dimensions(4, 4, 1, 1, 1)));
    problems.addAll(TestProblems.mixed(10, new Dimensions(1, 3, 1, 3, 13)));
    problems.addAll(TestProblems.mixed(10, new Dimensions(2, 9, 1, 1, 1)));
    Collections.shuffle(problems, new Random(1));
    assertSameAsAlone(name, OPTIONS, problems);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "newton", "centralized", "decentralized", "kaleva", "jsfra"})
  void finishedProblemsGiveTheirSeatsToNewOnes(String name) {
    SolverOptions options = OPTIONS.withRobust(true).withDiminishingSteps(true);
    List<Solution> solutions =
        assertSameAsAlone(name, options, TestProblems.mixed(450, new Dimensions(2, 2, 1, 1, 3)));
    assertThat(solutions.stream().map(Solution::iterations).distinct()).hasSizeGreaterThan(5);
  }

  @Test
  void singleAntennaLinksChangeSeatsToo() {
    assertSameAsAlone("wmmse", OPTIONS, TestProblems.mixed(450, new Dimensions(3, 3, 1, 1, 1)));
  }

  @Test
  void aStreamIsReadAsItIsSolvedAndItsTimeIsShared() {
    Problem problem = TestProblems.ordinary(1, TINY);
    long[] read = {0};
    long[] solved = {0};
    double[] seconds = {0};
    long start = System.nanoTime();
    try (Solver solver = Solvers.create("wmmse", OPTIONS)) {
      solver.solveAll(
          Stream.generate(() -> problem).limit(5000).peek(next -> read[0]++).iterator(),
          (index, given, solution, share) -> {
            assertThat(given).isSameAs(problem);
            assertThat(read[0] - solved[0]++).as("problems held").isLessThan(1000);
            assertThat(share).isPositive();
            seconds[0] += share;
          });
    }
    assertThat(solved[0]).isEqualTo(5000);
    assertThat(seconds[0]).isLessThan((double) (System.nanoTime() - start) / 1e9);
  }

  @Test
  void aBadProblemIsNamedAndNeedNotStopTheOthers() {
    List<Problem> problems = TestProblems.mixed(6, TINY);
    problems.get(4).channels()[1] = Double.NaN;
    List<Long> solved = new ArrayList<>();
    List<Long> refused = new ArrayList<>();
    try (Solver solver = Solvers.create("wmmse", OPTIONS)) {
      assertThatThrownBy(() -> solver.solveAll(problems))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("problem 4: the channel of station 0, user 0");
      solver.solveAll(
          problems.iterator(),
          new Solver.Listener() {
            @Override
            public void solved(long index, Problem problem, Solution solution, double seconds) {
              solved.add(index);
            }

            @Override
            public void refused(long index, BadInputException cause) {
              refused.add(index);
            }
          });
    }
    assertThat(solved).containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 5L);
    assertThat(refused).containsExactly(4L);
  }

  @Test
  void anInterruptionEndsTheWorkWithinAnIterationAndLeavesTheSolverUsable() {
    List<Problem> problems = TestProblems.mixed(3, TINY);
    List<Integer> seen = new ArrayList<>();
    Observer interrupter =
        new Observer() {
          @Override
          public void iterated(int iteration, double[] rates) {
            seen.add(iteration);
            if (seen.size() == 3) {
              Thread.currentThread().interrupt();
            }
          }
        };
    try (Solver solver = Solvers.create("wmmse", OPTIONS.withObserver(interrupter))) {
      assertThatThrownBy(() -> solver.solveAll(problems)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(seen).containsExactly(0, 1, 2);
      assertThat(solver.solveAll(problems)).hasSize(3);
    }
  }

  @Test
  void aUsersOwnSolverTakesThemOneByOne() {
    List<Problem> problems = TestProblems.mixed(3, TINY);
    try (Solver inner = Solvers.create("wmmse", OPTIONS)) {
      Solver own = problem -> inner.solve(problem.toBuilder().build());
      assertThat(own.solveAll(problems).stream().map(TestProblems::contents))
          .isEqualTo(inner.solveAll(problems).stream().map(TestProblems::contents).toList());
    }
  }
}
