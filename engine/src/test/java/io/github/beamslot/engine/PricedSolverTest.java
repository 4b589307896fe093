package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
      assertThat(solver.solve(problem, new double[] {price, 0}).rates())
          .containsExactly(new double[] {log2(1 + watts), log2(11 - watts)}, within(1e-4));
    }
  }

  @Test
  void momentumGainsOnNewtonInTheSameIterations() {
    int ahead = 0;
    try (PricedSolver solver = new PricedSolver(exactly(10))) {
      for (int seed = 0; seed < 20; seed++) {
        Problem problem = TestProblems.rayleigh(seed, new Dimensions(3, 9, 2, 2, 4), 20).build();
        double plain = Definitions.solve("newton", problem, exactly(10)).objective()[10];
        ahead += solver.solve(problem, new double[9]).objective()[10] > plain ? 1 : 0;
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
    Solution solution = solver.solve(problem, prices);
    assertThat(Arrays.stream(solution.precoders())).as(name).allMatch(Double::isFinite);
    assertThat(solution.objective()).as(name).isSorted();
    for (int station = 0; station < problem.dimensions().stations(); station++) {
      assertThat(solution.powerUsedWatts()[station])
          .as(name)
          .isLessThanOrEqualTo(problem.powerWatts(station) * (1 + 1e-6));
    }
    for (int user = 0; user < prices.length; user++) {
      assertThat(solution.rates()[user])
          .as(name)
          .isCloseTo(Definitions.rate(problem, solution.precoders(), user), within(1e-4));
    }
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
