package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems in which each user keeps only some links. */
class KeptLinksTest {
  private static final SolverOptions OPTIONS =
      SolverOptions.defaults().withIterations(3).withInnerIterations(2).withTolerance(0);

  /** Three single-antenna links on two sub-channels. Users 0 and 1 keep each other's stations. */
  private static Problem threeLinks() {
    double[] gains = {9, 9, 0.5, 9, 9, 9, 0.25, 0.125, 9};
    Links links =
        Links.of(new Dimensions(3, 3, 2, 1, 1), new int[][] {{0, 1}, {0, 1}, {1, 2}}, gains);
    double[] channels = new double[2 * links.layout().entries()];
    for (int user = 0; user < 3; user++) {
      for (int rank = 0; rank < 2; rank++) {
        int station = links.station(rank, user);
        channels[links.index(station, user, 0, 0, 0)] = station == user ? 3 : 1;
        channels[links.index(station, user, 1, 0, 0) + 1] = station == user ? 3 : 1;
      }
    }
    return Problem.builder(links, channels).serving(0, 1, 2).powerWatts(9).noiseWatts(2).build();
  }

  @Test
  void aFarStationAddsItsGainTimesThePowerThatItSendsOnTheSubchannel() {
    // Amplitudes 1 and 1, 1 and 0, 2 and 0.
    double[] precoders = {1, 0, 1, 0, 1, 0, 0, 0, 2, 0, 0, 0};
    try (Evaluator evaluator = new Evaluator(OPTIONS)) {
      assertThat(evaluator.evaluate(threeLinks(), precoders).rates())
          .containsExactly(
              new double[] {
                rate(9 / (2 + 1 + 0.25 * 4)) + rate(9 / 2.0),
                rate(9 / (2 + 1 + 0.125 * 4)),
                rate(36 / (2 + 1 + 0.5))
              },
              within(1e-12));
      precoders[8] = 0;
      assertThat(evaluator.evaluate(threeLinks(), precoders).rates()[1])
          .isCloseTo(rate(9 / 3.0), within(1e-12));
    }
  }

  @Test
  void aUserAloneHearsNoFarStation() {
    assertThat(Evaluator.interferenceFreeRates(threeLinks())[0])
        .isCloseTo(2 * rate(9 * 4.5 / 2), within(1e-12));
  }

  /** The solvers' code for every link, told that the far ones are all error, must agree. */
  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "decentralized", "jsfra", "kaleva", "newton", "centralized"})
  void solversTreatFarLinksAsUnknownOnes(String name) {
    for (Problem sparse : problems()) {
      assertThat(solve(name, OPTIONS, sparse))
          .containsExactly(
              solve(name, OPTIONS.withRobust(true), asEstimates(sparse)), within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mrt", "rzf", "zf", "bd", "leakage", "auto", "newton"})
  void reportedRatesCountTheFarStations(String name) {
    try (Solver solver = Solvers.create(name, OPTIONS);
        Evaluator evaluator = new Evaluator(OPTIONS)) {
      for (Problem sparse : problems()) {
        Solution solution = solver.solve(sparse);
        assertThat(solution.rates())
            .containsExactly(
                evaluator.evaluate(sparse, solution.precoders()).rates(), within(1e-9));
      }
    }
  }

  @Test
  void theWholeTensorHasZerosForFarLinksAndCanBeHandedBack() {
    Problem problem = threeLinks();
    double[] all = problem.channels();
    assertThat(all).hasSize(36);
    assertThat(all[problem.dimensions().index(2, 2, 0, 0, 0)]).isEqualTo(3);
    assertThat(all[problem.dimensions().index(0, 2, 0, 0, 0)]).isZero();
    assertThat(problem.toBuilder().channels(all).build().keptChannels())
        .isEqualTo(problem.keptChannels());
  }

  @Test
  void badLinksAreRefused() {
    Dimensions size = new Dimensions(3, 2, 1, 1, 1);
    for (int[][] kept : new int[][][] {{{0}, {0, 1}}, {{1, 0}, {0, 1}}, {{0}, {3}}, {{}, {}}}) {
      assertThatThrownBy(() -> Links.of(size, kept, new double[6]))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("equally many");
    }
    assertThatThrownBy(() -> threeLinks().toBuilder().serving(2).build())
        .hasMessage("user 0 keeps no link to its own station 2");
    assertThatThrownBy(() -> solve("decentralized", OPTIONS.withMessagePassing(true), threeLinks()))
        .hasMessageContaining("cannot leave far links out");
  }

  @Test
  void aNetworkTooLargeForOneTensorCanKeepSomeLinks() {
    Dimensions size = new Dimensions(1000, 1000, 1, 1, 1000);
    assertThatThrownBy(() -> Problem.builder(size, new double[0]))
        .hasMessageContaining("the limit is");
    int[][] kept = new int[1000][];
    Arrays.setAll(kept, user -> new int[] {user});
    assertThat(Links.of(size, kept, new double[1_000_000]).layout().entries()).isEqualTo(1_000_000);
  }

  /** Unequal cells, more antennas than listeners, and idle users and stations. */
  private static List<Problem> problems() {
    Problem unequal = TestProblems.ordinary(1, new Dimensions(5, 13, 3, 2, 4));
    double[] caps = {0, 9, 9, 0, 9, 9, 0, 9, 0, 9, 9, 0, 0};
    return List.of(
        TestProblems.sparse(1, unequal, 3),
        TestProblems.sparse(2, unequal, 1),
        TestProblems.sparse(5, TestProblems.ordinary(3, new Dimensions(6, 6, 1, 1, 1)), 3),
        TestProblems.sparse(3, unequal.toBuilder().caps(caps).build(), 2),
        TestProblems.sparse(4, TestProblems.ordinary(2, new Dimensions(4, 6, 2, 2, 11)), 2));
  }

  private static Problem asEstimates(Problem sparse) {
    double rho = 0.6;
    Dimensions size = sparse.dimensions();
    int users = size.users();
    double[] gains = new double[size.stations() * users];
    Arrays.setAll(
        gains, link -> sparse.links().farGain(link / users, link % users) / (1 - rho * rho));
    double[] channels = Arrays.stream(sparse.channels()).map(x -> x / rho).toArray();
    return TestProblems.like(sparse, Problem.builder(size, channels)).estimated(rho, gains).build();
  }

  private static double[] solve(String name, SolverOptions options, Problem problem) {
    try (Solver solver = Solvers.create(name, options)) {
      return solver.solve(problem).rates();
    }
  }

  private static double rate(double sinr) {
    return Math.log1p(sinr) / Math.log(2);
  }
}
