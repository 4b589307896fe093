package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricedFloorsTest {
  /**
   * Two users on orthogonal antennas of gain 1 share 10 W, so powers plus 1 are in the ratio of the
   * weights that hold at the margin: 1 + price to 1, until user 0 reaches its floor with 9 W.
   */
  @ParameterizedTest
  @CsvSource({"0, 5", "1, 7", "2, 8", "10, 9", "Infinity, 9"})
  void aFloorIsMetAsFarAsItsPriceIsWorth(double price, double watts) {
    assertThat(rates(orthogonalPair().floors(log2(10), 0), price, 0))
        .containsExactly(new double[] {log2(1 + watts), log2(11 - watts)}, within(1e-4));
  }

  /** Neither floor can be met, so powers plus 1 are in the ratio 1 + 1999 to 1 + 999. */
  @Test
  void pricesFarAboveTheWeightsKeepTheirRatio() {
    assertThat(rates(orthogonalPair().floors(9, 9), 1999, 999))
        .containsExactly(new double[] {3, 2}, within(1e-4));
  }

  @Test
  void noPriceOutbidsAFirmFloor() {
    assertThat(rates(orthogonalPair().floors(2, 9), Double.POSITIVE_INFINITY, 1e6))
        .containsExactly(new double[] {2, 3}, within(1e-4));
  }

  private static Problem.Builder orthogonalPair() {
    Dimensions size = new Dimensions(1, 2, 1, 1, 2);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(0, 0, 0, 0, 0)] = 1;
    channels[size.index(0, 1, 0, 0, 1)] = 1;
    return Problem.builder(size, channels).powerWatts(10).noiseWatts(1);
  }

  private static double[] rates(Problem.Builder problem, double... prices) {
    try (Solver solver = priced(100)) {
      return solver.solve(problem.floorPrices(prices).build()).rates();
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
    try (Solver solver = priced(100)) {
      Duals duals = solver.solve(problem).duals().orElseThrow();
      assertThat(
              IntStream.range(0, 4).mapToDouble(i -> duals.subchannelRate(i / 2, i % 2)).toArray())
          .containsExactly(new double[] {0, 0, log2(5), log2(2.5)}, within(1e-4));
      assertThat(new double[] {duals.ratePrice(0), duals.ratePrice(1)}).containsExactly(0, 3);
      assertThat(new double[] {duals.powerPrice(0), duals.powerPrice(1)})
          .containsExactly(new double[] {0, 3 / (5 * Math.log(2))}, within(1e-4));
    }
  }

  @Test
  void momentumGainsOnNewtonInTheSameIterations() {
    int ahead = 0;
    try (Solver solver = priced(10)) {
      for (int seed = 0; seed < 20; seed++) {
        Problem problem = TestProblems.rayleigh(seed, new Dimensions(3, 9, 2, 2, 4), 20).build();
        double plain = Definitions.solve("newton", problem, exactly(10)).objective()[10];
        ahead += solver.solve(problem).objective()[10] > plain ? 1 : 0;
      }
    }
    assertThat(ahead).isGreaterThanOrEqualTo(18);
  }

  @Test
  void awkwardProblemsGiveTrueRatesWithinPower() {
    try (Solver solver = priced(15)) {
      for (int seed = 0; seed < 3; seed++) {
        TestProblems.awkward(seed).forEach((name, problem) -> check(name, problem, solver));
      }
    }
  }

  private static Solver priced(int iterations) {
    return Solvers.create("newton", exactly(iterations).withMomentum(true).withDuals(true));
  }

  private static void check(String name, Problem problem, Solver solver) {
    double[] prices =
        IntStream.range(0, problem.dimensions().users())
            .mapToDouble(user -> user % 3 == 0 ? 0 : Math.pow(10, user - 3))
            .toArray();
    Problem.Builder priced = problem.toBuilder().floorPrices(prices);
    Solution first = solver.solve(priced.build());
    check(name, problem, first);
    first
        .duals()
        .ifPresent(duals -> check(name, problem, solver.solve(priced.initialDuals(duals).build())));
  }

  private static void check(String name, Problem problem, Solution solution) {
    int subchannels = problem.dimensions().subchannels();
    assertThat(Arrays.stream(solution.precoders())).as(name).allMatch(Double::isFinite);
    assertThat(solution.objective()).as(name).isSorted();
    for (int station = 0; station < problem.dimensions().stations(); station++) {
      assertThat(solution.powerUsedWatts()[station])
          .as(name)
          .isLessThanOrEqualTo(problem.powerWatts(station) * (1 + 1e-6));
    }
    for (int user = 0; user < problem.dimensions().users(); user++) {
      int own = user;
      assertThat(
              solution
                  .duals()
                  .map(
                      duals ->
                          IntStream.range(0, subchannels)
                              .mapToDouble(n -> duals.subchannelRate(own, n))
                              .sum())
                  .orElse(0.0))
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
