package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every solver gives the rates of {@code simd} on another back end. Their tests extend this. */
public abstract class BackendAgreement {
  /** In bit/s/Hz. */
  private static final double TOLERANCE = 1e-6;

  /** Few updates, since some solvers magnify rounding with each. */
  private static final SolverOptions OPTIONS =
      SolverOptions.defaults().withIterations(3).withInnerIterations(2).withTolerance(0);

  /** Returns the name of the back end under test, or skips the test if it cannot run. */
  protected abstract String backend();

  static List<String> solvers() {
    return Solvers.names();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void agreesOnWeakSingularAndOddSizedProblems(String solver) {
    assertSameRates(solver, OPTIONS, TestProblems.awkward(1));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void agreesOnEstimatedChannelsAndLargerMatrices(String solver) {
    Map<String, Problem> problems = new LinkedHashMap<>();
    problems.put(
        "estimated",
        TestProblems.ordinary(2, new Dimensions(2, 5, 3, 2, 5)).toBuilder()
            .estimated(0.9, 10 * TestProblems.NOISE_WATTS)
            .build());
    problems.put(
        "few links",
        TestProblems.sparse(1, TestProblems.ordinary(5, new Dimensions(4, 9, 3, 2, 5)), 2));
    problems.put("larger", TestProblems.ordinary(3, new Dimensions(2, 21, 1, 2, 35)));
    assertSameRates(solver, OPTIONS.withRobust(true).withStart(Start.MATCHED), problems);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void agreesOnKeptLinks(String solver) {
    Problem whole = TestProblems.ordinary(5, new Dimensions(4, 9, 2, 2, 5));
    assertSameRates(solver, OPTIONS, Map.of("sparse", TestProblems.sparse(5, whole, 2)));
  }

  @Test
  void agreesOnPricedSteps() {
    Map<String, Problem> problems = new LinkedHashMap<>();
    for (Dimensions size : List.of(new Dimensions(2, 5, 3, 2, 5), new Dimensions(2, 3, 1, 3, 13))) {
      problems.put(size.toString(), TestProblems.rayleigh(5, size, 20).build());
    }
    assertSameRates("auto", OPTIONS.withStarts(4), problems);
  }

  @Test
  void agreesWhenPassingMessages() {
    Problem problem = TestProblems.ordinary(4, new Dimensions(2, 5, 3, 2, 5));
    assertSameRates("decentralized", OPTIONS.withMessagePassing(true), Map.of("ordinary", problem));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "newton", "decentralized"})
  void solvesManyProblemsAsItSolvesEachAlone(String name) {
    SolverOptions options = OPTIONS.withBackend(backend()).withIterations(6).withTolerance(0.05);
    List<Problem> problems = TestProblems.mixed(12, new Dimensions(2, 3, 2, 2, 3));
    try (Solver solver = Solvers.create(name, options)) {
      List<Solution> together = solver.solveAll(problems);
      for (int i = 0; i < problems.size(); i++) {
        assertThat(TestProblems.contents(together.get(i)))
            .as("problem %d", i)
            .isEqualTo(TestProblems.contents(solver.solve(problems.get(i))));
      }
    }
  }

  private void assertSameRates(String name, SolverOptions options, Map<String, Problem> problems) {
    String backend = backend();
    SoftAssertions all = new SoftAssertions();
    try (Solver expected = Solvers.create(name, options.withBackend("simd"));
        Solver actual = Solvers.create(name, options.withBackend(backend))) {
      problems.forEach(
          (description, problem) -> {
            Solution solution = actual.solve(problem);
            assertThat(solution.backend()).isEqualTo(backend);
            all.assertThat(solution.rates())
                .as("%s on %s", name, description)
                .containsExactly(expected.solve(problem).rates(), within(TOLERANCE));
          });
    }
    all.assertAll();
  }
}
