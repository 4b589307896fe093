package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code wmmse} has a path of its own for single antennas, and it gives the general one's iterates.
 */
class SingleAntennaTest {
  @ParameterizedTest
  @CsvSource({
    "10, 10, 10, MATCHED",
    "3, 7, 30, LEAKAGE",
    "1, 5, -40, MATCHED",
    "5, 6, 80, LEAKAGE"
  })
  void aSecondReceiveAntennaThatHearsNothingChangesNothing(
      int stations, int users, double snrDb, Start start) {
    SolverOptions options =
        SolverOptions.defaults().withStart(start).withIterations(8).withTolerance(0);
    try (Solver solver = Solvers.create("wmmse", options)) {
      for (int seed = 0; seed < 4; seed++) {
        Random random = new Random(seed);
        double[] channels =
            TestProblems.rayleigh(seed, new Dimensions(stations, users, 1, 1, 1), snrDb)
                .build()
                .channels();
        // The last user cannot hear the first station, which may be its own.
        Arrays.fill(channels, 2 * users - 2, 2 * users, 0);
        double[] withDeafAntenna = new double[2 * channels.length];
        Arrays.setAll(withDeafAntenna, i -> i % 4 < 2 ? channels[i / 4 * 2 + i % 2] : 0);
        int[] serving = random.ints(users, 0, stations).toArray();
        double[] weights = random.doubles(users, -0.3, 2).map(w -> Math.max(0, w)).toArray();
        double[] budgets = random.doubles(stations, 0.5, 2).toArray();
        double[] first = random.doubles(2L * users, -1, 1).toArray();
        List<Solution> solutions = new ArrayList<>();
        for (int rx = 1; rx <= 2; rx++) {
          Problem.Builder builder =
              Problem.builder(
                      new Dimensions(stations, users, 1, rx, 1),
                      rx == 1 ? channels : withDeafAntenna)
                  .serving(serving)
                  .weights(weights)
                  .powerWatts(budgets)
                  .noiseWatts(TestProblems.NOISE_WATTS);
          solutions.add(
              solver.solve((seed == 0 ? builder.initialPrecoders(first) : builder).build()));
        }
        Solution general = solutions.get(1);
        assertThat(solutions.get(0).precoders()).containsExactly(general.precoders(), within(1e-6));
        double[] receivers = new double[2 * users];
        Arrays.setAll(receivers, i -> general.receivers()[i / 2 * 4 + i % 2]);
        assertThat(solutions.get(0).receivers())
            .containsExactly(receivers, within(1e-6 / Math.sqrt(TestProblems.NOISE_WATTS)));
        assertThat(solutions.get(0).objective())
            .containsExactly(general.objective(), within(1e-6 * general.objective()[8]));
      }
    }
  }
}
