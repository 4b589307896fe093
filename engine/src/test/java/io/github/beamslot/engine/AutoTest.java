package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults();
  private static final List<Dimensions> SIZES =
      List.of(
          new Dimensions(1, 6, 1, 1, 6),
          new Dimensions(2, 6, 2, 2, 4),
          new Dimensions(1, 2, 1, 3, 8),
          new Dimensions(4, 4, 1, 1, 1));

  private static double objective(Problem problem, Solution solution) {
    double sum = 0;
    for (int user = 0; user < problem.dimensions().users(); user++) {
      sum += problem.weight(user) * Math.min(solution.rates()[user], problem.cap(user));
    }
    double heaviest =
        IntStream.range(0, problem.dimensions().users())
            .mapToDouble(problem::weight)
            .max()
            .orElse(1);
    return sum - 100 * heaviest * Arrays.stream(solution.shortfalls()).sum();
  }

  private static double total(String solver, SolverOptions options, List<Problem> problems) {
    try (Solver open = Solvers.create(solver, options)) {
      List<Solution> solutions = open.solveAll(problems);
      return IntStream.range(0, problems.size())
          .mapToDouble(i -> objective(problems.get(i), solutions.get(i)))
          .sum();
    }
  }

  private static List<Problem> draws(int count, Dimensions size, double snrDb) {
    return IntStream.range(0, count)
        .mapToObj(seed -> TestProblems.rayleigh(seed, size, snrDb).build())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isNeverBelowAClosedFormAtAnySnr(boolean withLimits) {
    Random random = new Random(1);
    List<Problem> problems = new ArrayList<>();
    for (int snrDb = -60; snrDb <= 80; snrDb += 10) {
      for (Dimensions size : SIZES) {
        Problem.Builder builder =
            TestProblems.rayleigh(random.nextLong(), size, snrDb)
                .weights(random.doubles(size.users(), -2, 2).map(Math::exp).toArray());
        double alone = Math.log1p(Math.pow(10, snrDb / 10.0));
        problems.add((withLimits ? builder.floors(alone / 20).caps(alone) : builder).build());
      }
    }
    try (Solver auto = Solvers.create("auto", DEFAULTS.withIterations(30).withStarts(4));
        Solver zf = Solvers.create("zf");
        Solver rzf = Solvers.create("rzf")) {
      List<Solution> solutions = auto.solveAll(problems);
      for (int i = 0; i < problems.size(); i++) {
        Problem problem = problems.get(i);
        Solution solution = solutions.get(i);
        double rival =
            Math.max(objective(problem, zf.solve(problem)), objective(problem, rzf.solve(problem)));
        double rounding = 1e-8 * Math.abs(rival);
        assertThat(objective(problem, solution))
            .as("problem %d", i)
            .isGreaterThan(rival - rounding)
            .isCloseTo(solution.objective()[solution.iterations()], within(100 * rounding));
        assertThat(solution.objective()).isSorted();
      }
    }
  }

  /** With single antennas and two links, the optimum has each link at full power or off. */
  @Test
  void findsTheOptimumOfTwoLinks() {
    Random random = new Random(2);
    try (Solver auto = Solvers.create("auto")) {
      for (int draw = 0; draw < 40; draw++) {
        double[] gains = random.doubles(4, -1, 3).map(bels -> Math.pow(10, bels)).toArray();
        double both = (1 + gains[0] / (1 + gains[2])) * (1 + gains[3] / (1 + gains[1]));
        double best = Math.log(Math.max(both, 1 + Math.max(gains[0], gains[3]))) / Math.log(2);
        double[] channels = new double[8];
        Arrays.setAll(channels, i -> i % 2 == 0 ? Math.sqrt(gains[i / 2]) : 0);
        Problem problem =
            Problem.builder(new Dimensions(2, 2, 1, 1, 1), channels)
                .serving(0, 1)
                .powerWatts(1)
                .noiseWatts(1)
                .build();
        assertThat(objective(problem, auto.solve(problem))).isCloseTo(best, within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 50})
  void servesOneOfTwoUsersThatAreAlike(double cap) {
    Problem twins =
        Problem.builder(
                new Dimensions(1, 2, 1, 1, 2), new double[] {0.6, 0, 0, 0.8, 0.6, 0, 0, 0.8})
            .powerWatts(1000)
            .noiseWatts(1)
            .caps(cap)
            .build();
    assertThat(objective(twins, solve("auto", twins, DEFAULTS)))
        .isCloseTo(Math.log(1001) / Math.log(2), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void recoversFromAStartWithZeroColumns(double floor) {
    Problem problem =
        TestProblems.rayleigh(3, new Dimensions(1, 3, 2, 1, 6), 10).floors(floor).build();
    Solution fresh = solve("auto", problem, DEFAULTS);
    double[] partly = fresh.precoders().clone();
    Arrays.fill(partly, 0, partly.length / 3, 0);
    for (double[] start : List.of(partly, new double[partly.length])) {
      Solution solution =
          solve("auto", problem.toBuilder().initialPrecoders(start).build(), DEFAULTS);
      assertThat(solution.rates()).containsExactly(fresh.rates(), within(0.05));
    }
  }

  @Test
  void fromTheSameStartItBeatsWmmseInATenthOfTheIterations() {
    List<Problem> problems = draws(8, new Dimensions(3, 9, 2, 2, 6), 25);
    assertThat(total("auto", exactly(30).withStart(Start.LEAKAGE), problems))
        .isGreaterThan(total("wmmse", exactly(300), problems));
  }

  /** An iteration with momentum costs about a seventh more; newton gets a quarter more of them. */
  @Test
  void withFloorsAndCapsOneStartBeatsNewtonGivenMoreIterations() {
    List<Problem> problems =
        draws(6, new Dimensions(4, 16, 2, 2, 8), 15).stream()
            .map(problem -> problem.toBuilder().floors(2).caps(16).build())
            .toList();
    assertThat(total("auto", exactly(24).withStarts(1), problems))
        .isGreaterThan(total("newton", exactly(30), problems));
  }

  @Test
  void aConvergedSolutionIsAFixedPointOfWmmse() {
    for (Problem problem : draws(5, new Dimensions(2, 5, 2, 2, 4), 10)) {
      Solution solution = solve("auto", problem, DEFAULTS.withStarts(1).withTolerance(1e-10));
      assertThat(solution.converged()).isTrue();
      assertThat(solution.kktResidual()).isLessThan(1e-4);
      Problem continued = problem.toBuilder().initialPrecoders(solution.precoders()).build();
      assertThat(solve("wmmse", continued, exactly(20)).rates())
          .containsExactly(solution.rates(), within(1e-3));
      assertThat(solve("auto", problem, exactly(0).withStarts(1)).kktResidual())
          .isGreaterThan(1e-2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "newton", "centralized"})
  void aCrawlAtHighSnrIsNotCalledConverged(String solver) {
    int stoppedEarly = 0;
    for (Problem problem : draws(6, new Dimensions(1, 8, 1, 1, 8), 60)) {
      Solution solution = solve(solver, problem, DEFAULTS.withIterations(200));
      assertThat(objective(problem, solution))
          .isLessThan(0.99 * objective(problem, solve("zf", problem, DEFAULTS)));
      assertThat(solution.converged()).isFalse();
      stoppedEarly += solution.iterations() < 200 ? 1 : 0;
    }
    assertThat(stoppedEarly).isPositive();
  }

  /** So faint a station does best to give all its power to its strongest user. */
  @ParameterizedTest
  @ValueSource(strings = {"newton", "centralized", "auto"})
  void aFaintStationStillReachesItsOptimum(String solver) {
    int converged = 0;
    for (int snrDb : new int[] {-50, -60, -80}) {
      for (Problem problem : draws(3, new Dimensions(1, 3, 1, 1, 4), snrDb)) {
        Solution solution = solve(solver, problem, DEFAULTS);
        double best = Arrays.stream(Evaluator.interferenceFreeRates(problem)).max().orElseThrow();
        // Between users of nearly equal strength, Algorithm 1 stalls a little short, and says so.
        assertThat(objective(problem, solution))
            .isCloseTo(best, withinPercentage(solution.converged() ? 0.01 : 0.1));
        assertThat(solution.kktResidual()).isLessThan(0.01);
        converged += solution.converged() ? 1 : 0;
      }
    }
    assertThat(converged).isGreaterThanOrEqualTo(6);
  }

  @Test
  void aLongRaceGivesTheSameAloneAndAmongOthersAndDependsOnItsSeed() {
    List<Problem> problems = new ArrayList<>(draws(12, new Dimensions(3, 3, 1, 2, 2), 25));
    problems.set(5, problems.get(5).toBuilder().floors(3).build());
    SolverOptions options = DEFAULTS.withIterations(90).withStarts(9);
    try (Solver together = Solvers.create("auto", options.withThreads(2));
        Solver alone = Solvers.create("auto", options)) {
      assertThat(together.solveAll(problems).stream().map(TestProblems::contents))
          .isEqualTo(problems.stream().map(alone::solve).map(TestProblems::contents).toList());
    }
    assertThat(total("auto", options.withSeed(1), problems))
        .isNotEqualTo(total("auto", options, problems));
  }

  @Test
  void anObserverSeesTheWinnerAndThePilotsAreThoseOfAllStarts() {
    Problem problem = draws(1, new Dimensions(3, 3, 1, 2, 2), 25).get(0);
    List<Double> best = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void iterated(int iteration, double[] rates) {
            assertThat(iteration).isEqualTo(best.size());
            best.add(
                Math.max(Arrays.stream(rates).sum(), iteration > 0 ? best.get(iteration - 1) : 0));
          }
        };
    Solution solution = solve("auto", problem, exactly(100).withStarts(8).withObserver(observer));
    assertThat(best.stream().mapToDouble(value -> value).toArray())
        .hasSize(101)
        .containsExactly(solution.objective(), within(1e-9));
    assertThat(solution.pilots()).isEqualTo((8 * 20 + 2 * 60 + 20) * 2 * 3 * 2);
  }

  @Test
  void aFirstStartThatServesEveryQueueIsTheOnlyOne() {
    Problem problem = TestProblems.ordinary(1, SIZES.get(1)).toBuilder().caps(2).build();
    SolverOptions options = exactly(10).withStopWhenServed(true);
    Solution solution = solve("auto", problem, options);
    assertThat(solution.converged()).isTrue();
    assertThat(solution.pilots()).isEqualTo(solve("auto", problem, options.withStarts(1)).pilots());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "zf", "bd", "rzf"})
  void awkwardFullBuffersGiveTrueRatesWithinPower(String name) {
    List<Problem> problems = new ArrayList<>();
    for (Problem problem : TestProblems.awkward(1).values()) {
      problems.add(problem.toBuilder().floors(0).caps(Double.POSITIVE_INFINITY).build());
    }
    int moderate = problems.size();
    for (int snrDb : new int[] {-250, -160, 160, 250}) {
      SIZES.forEach(size -> problems.add(TestProblems.rayleigh(1, size, snrDb).build()));
    }
    try (Solver solver = Solvers.create(name, exactly(22).withStarts(5))) {
      List<Solution> solutions = solver.solveAll(problems);
      for (int i = 0; i < problems.size(); i++) {
        Problem problem = problems.get(i);
        Solution solution = solutions.get(i);
        assertThat(Arrays.stream(solution.rates())).as("problem %d", i).allMatch(Double::isFinite);
        for (int station = 0; station < problem.dimensions().stations(); station++) {
          assertThat(solution.powerUsedWatts()[station])
              .isBetween(0.0, problem.powerWatts(station) * (1 + 1e-9));
        }
        for (int user = 0; i < moderate && user < problem.dimensions().users(); user++) {
          assertThat(solution.rates()[user])
              .isCloseTo(Definitions.rate(problem, solution.precoders(), user), within(1e-5));
        }
      }
    }
  }
}
