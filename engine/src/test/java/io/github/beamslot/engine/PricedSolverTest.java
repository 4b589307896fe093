package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.internal.solvers.PricedSolution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricedSolverTest {
  /**
   * Two users on orthogonal antennas of gain 1 share 10 W, so powers plus 1 are in the ratio of the
   * weights that hold at the margin: 1 + price to 1, until user 0 reaches its floor with 9 W.
   */
  @ParameterizedTest
  @CsvSource({"0, 5", "1, 7", "2, 8", "10, 9", "Infinity, 9"})
  void aFloorIsMetAsFarAsItsPriceIsWorth(double price, double watts) {
    Dimensions size = new Dimensions(1, 2, 1, 1, 2);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(0, 0, 0, 0, 0)] = 1;
    channels[size.index(0, 1, 0, 0, 1)] = 1;
    Problem problem =
        Problem.builder(size, channels).powerWatts(10).noiseWatts(1).floors(log2(10), 0).build();
    try (PricedSolver solver = new PricedSolver(exactly(100))) {
      assertThat(solver.solve(problem, new double[] {price, 0}, null).solution().rates())
          .containsExactly(new double[] {log2(1 + watts), log2(11 - watts)}, within(1e-4));
    }
  }

  /** Water-filling 7 W over gains 1 and 1/2 gives the level 5. User 0 and station 0 are idle. */
  @Test
  void ratesAndDualsAreThoseOfWaterFillingUnderTheProblemsNumbers() {
    Dimensions size = new Dimensions(2, 2, 2, 1, 1);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(1, 1, 0, 0, 0)] = 1;
    channels[size.index(1, 1, 1, 0, 0)] = Math.sqrt(0.5);
    Problem problem =
        Problem.builder(size, channels)
            .serving(0, 1)
            .powerWatts(7)
            .noiseWatts(1)
            .weights(1, 3)
            .caps(0, 100)
            .build();
    try (PricedSolver solver = new PricedSolver(exactly(100))) {
      PricedSolution priced = solver.solve(problem, new double[2], null);
      assertThat(priced.subchannelRates())
          .containsExactly(new double[] {0, 0, log2(5), log2(2.5)}, within(1e-4));
      assertThat(priced.ratePrices()).containsExactly(0, 3);
      assertThat(priced.powerPrices())
          .containsExactly(new double[] {0, 3 / (5 * Math.log(2))}, within(1e-4));
    }
  }

  @Test
  void momentumGainsOnNewtonInTheSameIterations() {
    int ahead = 0;
    try (PricedSolver solver = new PricedSolver(exactly(10))) {
      for (int seed = 0; seed < 20; seed++) {
        Problem problem = TestProblems.rayleigh(seed, new Dimensions(3, 9, 2, 2, 4), 20).build();
        double plain = Definitions.solve("newton", problem, exactly(10)).objective()[10];
        ahead += solver.solve(problem, new double[9], null).objective() > plain ? 1 : 0;
      }
    }
    assertThat(ahead).isGreaterThanOrEqualTo(18);
  }

  @Test
  void awkwardProblemsGiveTrueRatesWithinPower() {
    try (PricedSolver solver = new PricedSolver(exactly(15))) {
      for (int seed = 0; seed < 3; seed++) {
        TestProblems.awkward(seed).forEach((name, problem) -> check(name, problem, solver));
      }
    }
  }

  private static void check(String name, Problem problem, PricedSolver solver) {
    double[] prices = new double[problem.dimensions().users()];
    Arrays.setAll(prices, user -> user % 3 == 0 ? 0 : Math.pow(10, user - 3));
    PricedSolution first = solver.solve(problem, prices, null);
    check(name, problem, first);
    check(name, problem, solver.solveThoroughly(problem, prices, first));
  }

  private static void check(String name, Problem problem, PricedSolution priced) {
    Solution solution = priced.solution();
    int subchannels = problem.dimensions().subchannels();
    assertThat(Arrays.stream(solution.precoders())).as(name).allMatch(Double::isFinite);
    assertThat(solution.objective()).as(name).isSorted();
    for (int station = 0; station < problem.dimensions().stations(); station++) {
      assertThat(solution.powerUsedWatts()[station])
          .as(name)
          .isLessThanOrEqualTo(problem.powerWatts(station) * (1 + 1e-6));
    }
    for (int user = 0; user < problem.dimensions().users(); user++) {
      assertThat(
              Arrays.stream(priced.subchannelRates(), user * subchannels, (user + 1) * subchannels)
                  .sum())
          .as(name)
          .isCloseTo(solution.rates()[user], within(1e-9));
      assertThat(solution.rates()[user])
          .as(name)
          .isCloseTo(Definitions.rate(problem, solution.precoders(), user), within(1e-4));
    }
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
