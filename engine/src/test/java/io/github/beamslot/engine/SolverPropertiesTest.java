package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SolverPropertiesTest {
  private static final Dimensions SIZE = new Dimensions(3, 7, 3, 2, 5);

  static List<String> solvers() {
    return Solvers.names();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void awkwardProblemsGiveFiniteTrueRatesWithinPower(String name) {
    for (int seed = 0; seed < 4; seed++) {
      try (Solver solver =
          Solvers.create(
              name,
              exactly(12)
                  .withRobust(seed == 3)
                  .withStart(seed % 2 == 0 ? Start.LEAKAGE : Start.MATCHED))) {
        TestProblems.awkward(seed)
            .forEach((label, problem) -> check(label, problem, solver.solve(problem)));
      }
    }
  }

  private static void check(String label, Problem problem, Solution solution) {
    assertThat(
            Stream.of(solution.precoders(), solution.receivers(), solution.objective())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite))
        .as(label)
        .isTrue();
    for (int station = 0; station < problem.dimensions().stations(); station++) {
      assertThat(solution.powerUsedWatts()[station])
          .as(label)
          .isBetween(0.0, problem.powerWatts(station) * (1 + 1e-6));
    }
    double[] bounds = Evaluator.interferenceFreeRates(problem.toBuilder().caps(1).build());
    for (int user = 0; user < bounds.length; user++) {
      assertThat(solution.rates()[user])
          .as(label)
          .isBetween(0.0, bounds[user] + 1e-5)
          .isCloseTo(Definitions.rate(problem, solution.precoders(), user), within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void resultDependsOnNeitherEarlierProblemsNorUnits(String name) {
    Problem problem =
        TestProblems.ordinary(1, SIZE).toBuilder().noiseWatts(1e-14).powerWatts(1).build();
    Solution fresh = solve(name, problem, exactly(2));
    try (Solver used = Solvers.create(name, exactly(2))) {
      TestProblems.awkward(2).values().forEach(used::solve);
      assertThat(used.solve(problem).precoders()).isEqualTo(fresh.precoders());
      double[] larger = Arrays.stream(problem.channels()).map(entry -> entry * 1e12).toArray();
      Problem rescaled =
          problem.toBuilder().channels(larger).powerWatts(1e-12).noiseWatts(1e-2).build();
      assertThat(used.solve(rescaled).rates()).containsExactly(fresh.rates(), within(1e-7));
    }
  }

  @Test
  void threadsChangeNoBit() {
    Problem problem = TestProblems.ordinary(1, new Dimensions(5, 30, 5, 2, 24));
    for (String name : List.of("wmmse", "newton")) {
      assertThat(solve(name, problem, exactly(2).withThreads(2)).precoders())
          .isEqualTo(solve(name, problem, exactly(2)).precoders());
    }
  }

  @Test
  void receiversAreMmseAtTheProblemsOwnScale() {
    Problem problem = TestProblems.ordinary(4, SIZE);
    Solution solution = solve("decentralized", problem, exactly(2));
    for (int k = 0; k < SIZE.users() * SIZE.subchannels(); k++) {
      double[] expected = Definitions.receiver(problem, solution.precoders(), k / 3, k % 3).data;
      assertThat(Definitions.slice(solution.receivers(), k, 2, 2).data)
          .containsExactly(expected, within(1e7 * 1e-10));
    }
  }

  @Test
  void usersWithEmptyQueuesAreNeitherReadNorServed() {
    Problem problem = TestProblems.ordinary(5, SIZE).toBuilder().caps(5, 0, 5, 5, 5, 5, 5).build();
    problem.channels()[SIZE.index(0, 1, 2, 1, 3)] = Double.NaN;
    assertThat(solve("newton", problem, exactly(3)).rates()[1]).isZero();
    assertThatThrownBy(() -> solve("wmmse", problem, exactly(3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("station 0, user 1, sub-channel 2, rx 1, tx 3 holds NaN");
  }

  @Test
  void solversThatIgnoreCapsLeaveOutOnlyAUserWithNeitherCapNorWeight() {
    Problem problem =
        TestProblems.ordinary(5, SIZE).toBuilder()
            .caps(0, 0, 0, 0, 0, 0, 0)
            .weights(1, 0, 1, 1, 1, 1, 1)
            .build();
    problem.channels()[SIZE.index(0, 1, 2, 1, 3)] = Double.NaN;
    for (String solver : List.of("wmmse", "kaleva")) {
      double[] rates = solve(solver, problem, exactly(1)).rates();
      assertThat(rates[1]).isZero();
      assertThat(Arrays.stream(rates).filter(rate -> rate > 0)).hasSize(6);
    }
  }

  @Test
  void aBadEntryIsFoundUnderManyAntennasToo() {
    Dimensions size = new Dimensions(2, 3, 1, 2, 40);
    Problem problem = TestProblems.ordinary(5, size);
    problem.channels()[size.index(1, 0, 0, 1, 39) + 1] = Double.NEGATIVE_INFINITY;
    assertThatThrownBy(() -> solve("wmmse", problem, exactly(1)))
        .hasMessageContaining("station 1, user 0, sub-channel 0, rx 1, tx 39 holds -Infinity");
  }

  @Test
  void givenPrecodersContinueASolve() {
    for (int tx : new int[] {5, 40}) {
      Problem problem = TestProblems.ordinary(6, new Dimensions(2, 4, 2, 2, tx));
      Problem continued =
          problem.toBuilder()
              .initialPrecoders(solve("wmmse", problem, exactly(3)).precoders())
              .build();
      assertThat(solve("wmmse", continued, exactly(4)).rates())
          .containsExactly(solve("wmmse", problem, exactly(7)).rates(), within(1e-4));
    }
  }

  @Test
  void centralizedReturnsItsBestIterate() {
    for (int seed = 0; seed < 10; seed++) {
      Problem problem =
          TestProblems.ordinary(seed, SIZE).toBuilder().floors(7).caps(12).weights(1).build();
      double[] best = {Double.NEGATIVE_INFINITY};
      Observer observer =
          new Observer() {
            @Override
            public void iterated(int iteration, double[] rates) {
              best[0] = Math.max(best[0], objective(rates));
            }
          };
      Solution solution =
          solve(
              seed % 2 == 0 ? "centralized" : "newton",
              problem,
              exactly(15).withInnerIterations(1 + seed % 3).withObserver(observer));
      assertThat(solution.objective()).isSorted();
      assertThat(objective(solution.rates()))
          .isCloseTo(best[0], within(1e-9))
          .isCloseTo(solution.objective()[15], within(1e-9));
    }
  }

  private static double objective(double[] rates) {
    return Arrays.stream(rates).map(rate -> Math.min(rate, 12) - 100 * Math.max(0, 7 - rate)).sum();
  }

  @Test
  void servedQueuesEndASolveAtAnOptimum() {
    Problem problem = TestProblems.ordinary(1, SIZE).toBuilder().caps(2).build();
    Solution solution = solve("newton", problem, exactly(50).withStopWhenServed(true));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.iterations()).isLessThan(10);
    assertThat(solution.kktResidual()).isLessThan(1e-3);
  }

  @Test
  void impossibleFloorsAreReportedPerUser() {
    Problem problem =
        TestProblems.ordinary(1, SIZE).toBuilder().floors(0, 0, 900, 0, 0, 0, 0).caps(1000).build();
    Solution solution = solve("newton", problem, exactly(60));
    assertThat(solution.usersBelowFloor()).containsExactly(2);
    assertThat(solution.shortfalls()[2]).isEqualTo(900 - solution.rates()[2]);
    assertThat(solution.rates()[2])
        .isGreaterThan(0.95 * Evaluator.interferenceFreeRates(problem)[2]);
  }

  @Test
  void robustSolversDoBetterOnTheTrueChannel() {
    double rho = 0.865;
    double[] sums = new double[2];
    Dimensions size = new Dimensions(1, 4, 2, 2, 8);
    try (Evaluator evaluator = new Evaluator(SolverOptions.defaults())) {
      for (int seed = 0; seed < 10; seed++) {
        Problem truth = TestProblems.rayleigh(seed, size, 20).build();
        double[] estimate = TestProblems.rayleigh(100 + seed, size, 20).build().channels();
        Arrays.setAll(
            estimate, i -> rho * truth.channels()[i] + Math.sqrt(1 - rho * rho) * estimate[i]);
        Problem known =
            truth.toBuilder()
                .channels(estimate)
                .estimated(rho, 100 * TestProblems.NOISE_WATTS)
                .build();
        for (int robust = 0; robust < 2; robust++) {
          double[] precoders =
              solve("newton", known, exactly(30).withRobust(robust == 1)).precoders();
          sums[robust] += Arrays.stream(evaluator.evaluate(truth, precoders).rates()).sum();
        }
      }
    }
    assertThat(sums[1]).isGreaterThan(1.05 * sums[0]);
  }

  @Test
  void refusalsNameTheirCause() {
    Problem.Builder builder = TestProblems.rayleigh(1, SIZE, 10);
    assertThatThrownBy(() -> Solvers.create("wmsse")).hasMessageContaining("did you mean 'wmmse'");
    assertThatThrownBy(() -> solve("jsfra", builder.build(), exactly(1)))
        .hasMessageContaining("finite caps");
    assertThatThrownBy(() -> builder.serving(0, 1, 2, 3, 0, 0, 0))
        .hasMessageContaining("serving[3] is 3");
    assertThatThrownBy(() -> builder.noiseWatts(0)).hasMessageContaining("noise is 0");
    assertThatThrownBy(() -> builder.powerWatts(1, 2)).hasMessageContaining("give 1 or 3");
    assertThatThrownBy(() -> builder.streams(3)).hasMessageContaining("min(rx, tx) = 2");
    assertThatThrownBy(() -> solve("mrt", builder.noiseWatts(1e-60).build(), exactly(1)))
        .hasMessageContaining("check the units");
    double[] tooStrong = new double[builder.build().precoderLength()];
    tooStrong[0] = 2;
    try (Evaluator evaluator = new Evaluator(SolverOptions.defaults())) {
      assertThatThrownBy(() -> evaluator.evaluate(builder.noiseWatts(1).build(), tooStrong))
          .hasMessageContaining("station 0 take 4.0 W");
    }
  }
}
