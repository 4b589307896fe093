package io.github.beamslot.engine;

import static io.github.beamslot.engine.Definitions.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link ReferenceTest} has the rates of {@code rzf} and {@code zf}. */
class TextbookPrecodersTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults();

  @Test
  void blockDiagonalisationLeavesNoInterferenceWithinItsCell() {
    for (int seed = 0; seed < 8; seed++) {
      Dimensions size = new Dimensions(2, 9, 2, 2 + seed % 3, 8 + seed);
      Problem problem = TestProblems.rayleigh(seed, size, 10 + 10 * seed).build();
      double[] precoders = solve("bd", problem, DEFAULTS).precoders();
      int pairs = 0;
      for (int k = 0; k < size.users() * size.subchannels(); k++) {
        int user = k / size.subchannels();
        int n = k % size.subchannels();
        double own = amplitude(problem, precoders, user, user, n);
        for (int other = user % 2; own > 0 && other < size.users(); other += 2) {
          if (other != user && amplitude(problem, precoders, other, other, n) > 0) {
            assertThat(amplitude(problem, precoders, other, user, n)).isLessThan(1e-10 * own);
            pairs++;
          }
        }
      }
      assertThat(pairs).isPositive();
    }
  }

  private static double amplitude(Problem problem, double[] precoders, int from, int to, int n) {
    return NormOps_ZDRM.normF(Definitions.effective(problem, precoders, from, to, n));
  }

  /** Where nobody interferes, a user's best response is its own water-filling. */
  @Test
  void blockDiagonalisationIsOptimalWithinEachUsersNullSpace() {
    Dimensions size = new Dimensions(1, 2, 1, 2, 4);
    Problem problem = TestProblems.rayleigh(1, size, 20).build();
    // User 1 hears only antennas 2 and 3, so user 0 is left with antennas 0 and 1.
    Problem cut = TestProblems.rayleigh(1, size, 20).build();
    for (int rx = 0; rx < 2; rx++) {
      Arrays.fill(problem.channels(), size.index(0, 1, 0, rx, 0), size.index(0, 1, 0, rx, 2), 0);
      Arrays.fill(cut.channels(), size.index(0, 0, 0, rx, 2), size.index(0, 0, 0, rx, 4), 0);
    }
    Solution solution = solve("bd", problem, DEFAULTS);
    double watts =
        Math.pow(NormOps_ZDRM.normF(Definitions.slice(solution.precoders(), 0, 4, 2)), 2);
    assertThat(watts).isBetween(0.1, 0.9);
    assertThat(solution.powerUsedWatts()[0]).isCloseTo(1, within(1e-12));
    assertThat(solution.rates()[0])
        .isCloseTo(
            Evaluator.interferenceFreeRates(cut.toBuilder().powerWatts(watts).build())[0],
            within(1e-9));
  }

  @Test
  void withOneReceiveAntennaBlockDiagonalisationIsZeroForcing() {
    Problem problem = TestProblems.ordinary(1, new Dimensions(2, 11, 3, 1, 4));
    assertThat(solve("bd", problem, DEFAULTS).rates())
        .containsExactly(solve("zf", problem, DEFAULTS).rates(), within(1e-9));
  }

  /** Powers of w mu - 1 / gain: with mu = 1.5, the third user's floor of 4 is too high. */
  @ParameterizedTest
  @ValueSource(strings = {"zf", "bd"})
  void weightsSetTheWaterLevelAndTheChoice(String solver) {
    Dimensions size = new Dimensions(1, 4, 1, 1, 3);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(0, 0, 0, 0, 0)] = 1;
    channels[size.index(0, 1, 0, 0, 1)] = 1;
    channels[size.index(0, 2, 0, 0, 2)] = 0.5;
    channels[size.index(0, 3, 0, 0, 0)] = 2; // Stronger than user 0, and in its way, but light.
    Problem problem =
        Problem.builder(size, channels).powerWatts(4).noiseWatts(1).weights(3, 1, 2, 0.5).build();
    double[] expected = {Math.log(4.5) / Math.log(2), Math.log(1.5) / Math.log(2), 0, 0};
    assertThat(solve(solver, problem, DEFAULTS).rates()).containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zf", "bd", "rzf"})
  void precodersDependOnlyOnTheCellsOwnChannels(String solver) {
    Dimensions size = new Dimensions(2, 4, 2, 2, 4);
    Problem problem = TestProblems.ordinary(1, size);
    double[] before = solve(solver, problem, DEFAULTS).precoders();
    Arrays.fill(problem.channels(), size.index(0, 1, 0, 0, 0), size.index(0, 2, 0, 0, 0), 1e-6);
    assertThat(solve(solver, problem, DEFAULTS).precoders()).isEqualTo(before);
  }
}
