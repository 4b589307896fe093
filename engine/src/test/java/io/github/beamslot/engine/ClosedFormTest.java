package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.exactly;
import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
  /** One user whose channels are diag(2, 1) and diag(1.5, 0.3), turned by a unitary matrix. */
  private static Problem singleUser() {
    Dimensions size = new Dimensions(1, 1, 2, 2, 3);
    double[][] singularValues = {{2, 1}, {1.5, 0.3}};
    double[] channels = new double[2 * size.entries()];
    for (int n = 0; n < 2; n++) {
      channels[size.index(0, 0, n, 0, 0)] = 0.6e-7 * singularValues[n][0];
      channels[size.index(0, 0, n, 1, 0) + 1] = 0.8e-7 * singularValues[n][0];
      channels[size.index(0, 0, n, 0, 2) + 1] = 0.8e-7 * singularValues[n][1];
      channels[size.index(0, 0, n, 1, 2)] = 0.6e-7 * singularValues[n][1];
    }
    return Problem.builder(size, channels).powerWatts(4).noiseWatts(1e-14).build();
  }

  /** The weakest of the four modes stays dry. */
  private static double waterFillingRate() {
    double level = (4 + 1 / 4.0 + 1 + 1 / 2.25) / 3;
    return Math.log(level * 4 * level * level * 2.25) / Math.log(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "newton", "centralized", "decentralized", "kaleva"})
  void singleUserReachesWaterFilling(String solver) {
    Solution solution = solve(solver, singleUser(), SolverOptions.defaults().withTolerance(1e-10));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.rates()[0]).isCloseTo(waterFillingRate(), within(1e-6));
    assertThat(solution.powerUsedWatts()[0]).isCloseTo(4, within(4e-6));
  }

  @Test
  void interferenceFreeRateIsWaterFilling() {
    assertThat(Evaluator.interferenceFreeRates(singleUser())[0])
        .isCloseTo(waterFillingRate(), within(1e-12));
  }

  @Test
  void wmmseNeverLowersItsObjective() {
    for (int seed = 0; seed < 10; seed++) {
      Problem problem =
          TestProblems.ordinary(seed, new Dimensions(3, 4 + seed, 1 + seed % 3, 2, 3 + seed));
      double[] objective = solve("wmmse", problem, exactly(60)).objective();
      for (int i = 1; i < objective.length; i++) {
        assertThat(objective[i]).isGreaterThanOrEqualTo(objective[i - 1] * (1 - 1e-7));
      }
      assertThat(objective[60]).isGreaterThan(objective[0]);
    }
  }

  @Test
  void centralizedMatchesAGridSearchOnTwoWeaklyCoupledLinks() {
    Random random = new Random(3);
    for (int trial = 0; trial < 8; trial++) {
      double[] gains = {
        random.nextDouble(10, 40),
        random.nextDouble(0.2, 2),
        random.nextDouble(0.2, 2),
        random.nextDouble(10, 40)
      };
      double[] weights = {1, random.nextDouble(0.3, 3)};
      double cap = random.nextDouble(2, 5);
      double best = 0;
      for (int i = 0; i <= 1000; i++) {
        for (int j = 0; j <= 1000; j++) {
          double first = Math.log1p(gains[0] * i / (1000 + gains[2] * j)) / Math.log(2);
          double second = Math.log1p(gains[3] * j / (1000 + gains[1] * i)) / Math.log(2);
          if (first >= 1.5 && second >= 1.5) {
            best = Math.max(best, weights[0] * Math.min(first, cap) + weights[1] * second);
          }
        }
      }
      double[] channels = new double[8];
      for (int link = 0; link < 4; link++) {
        channels[2 * link] = Math.sqrt(gains[link]);
      }
      Problem problem =
          Problem.builder(new Dimensions(2, 2, 1, 1, 1), channels)
              .serving(0, 1)
              .powerWatts(1)
              .noiseWatts(1)
              .weights(weights)
              .floors(1.5)
              .caps(cap, Double.POSITIVE_INFINITY)
              .build();
      Solution solution =
          solve("centralized", problem, SolverOptions.defaults().withTolerance(1e-9));
      // The grid's spacing costs it up to 0.02.
      assertThat(solution.objective()[solution.iterations()]).isBetween(best - 1e-4, best + 0.02);
      assertThat(solution.usersBelowFloor()).isEmpty();
      assertThat(solution.kktResidual()).isLessThan(1e-3);
    }
  }
}
