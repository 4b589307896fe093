package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.beamslot.engine.internal.solvers.Bid;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricedSolverTest {
  private static final Bid NO_BID = new Bid(0, 0);

  /**
   * Two users on orthogonal antennas of gain 1 share 10 W, so powers plus 1 are in the ratio of the
   * weights that hold at the margin: 1 + price to 1, until user 0 reaches its floor with 9 W.
   */
  @ParameterizedTest
  @CsvSource({"0, 5", "1, 7", "2, 8", "10, 9", "Infinity, 9"})
  void aFloorIsMetAsFarAsItsPriceIsWorth(double price, double watts) {
    assertThat(rates(orthogonalPair().floors(log2(10), 0), new Bid(price, 0), NO_BID))
        .containsExactly(new double[] {log2(1 + watts), log2(11 - watts)}, within(1e-4));
  }

  /**
   * In the same network a rate of 3 takes 7 W and leaves 3 W, so it costs 8 / 4 = 2. A bid of 1 +
   * 31 takes it if its floor is 3 times (2 / 32) to the power of its elasticity.
   */
  @ParameterizedTest
  @CsvSource({"0.25, 1.5, 100, 3", "0.5, 0.75, 100, 3", "0.5, 0.75, 2.9, 2.9", "0.5, 0.75, 1, 1"})
  void anElasticBidTakesMoreThanItsFloorUpToItsCap(
      double elasticity, double floor, double cap, double rate) {
    assertThat(
            rates(
                orthogonalPair().floors(floor, 0).caps(cap, 100), new Bid(31, elasticity), NO_BID))
        .containsExactly(new double[] {rate, log2(12 - Math.pow(2, rate))}, within(1e-4));
  }

  /** Neither floor can be met, so powers plus 1 are in the ratio 1 + 1999 to 1 + 999. */
  @Test
  void pricesFarAboveTheWeightsKeepTheirRatio() {
    assertThat(rates(orthogonalPair().floors(9, 9), new Bid(1999, 0), new Bid(999, 0)))
        .containsExactly(new double[] {3, 2}, within(1e-4));
  }

  @Test
  void noPriceOutbidsAFirmFloor() {
    assertThat(rates(orthogonalPair().floors(2, 9), Bid.FIRM, new Bid(1e6, 0)))
        .containsExactly(new double[] {2, 3}, within(1e-4));
  }

  private static Problem.Builder orthogonalPair() {
    Dimensions size = new Dimensions(1, 2, 1, 1, 2);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(0, 0, 0, 0, 0)] = 1;
    channels[size.index(0, 1, 0, 0, 1)] = 1;
    return Problem.builder(size, channels).powerWatts(10).noiseWatts(1);
  }

  private static double[] rates(Problem.Builder problem, Bid... bids) {
    try (PricedSolver solver = new PricedSolver(exactly(100))) {
      return solver.solve(problem.build(), List.of(bids), null).solution().rates();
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
      PricedSolution priced = solver.solve(problem, nCopies(2, NO_BID), null);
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
        ahead += solver.solve(problem, nCopies(9, NO_BID), null).objective() > plain ? 1 : 0;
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
    List<Bid> bids =
        IntStream.range(0, problem.dimensions().users())
            .mapToObj(user -> new Bid(user % 3 == 0 ? 0 : Math.pow(10, user - 3), user % 2 * 0.1))
            .toList();
    PricedSolution first = solver.solve(problem, bids, null);
    check(name, problem, first);
    check(name, problem, solver.solveThoroughly(problem, bids, first));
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
