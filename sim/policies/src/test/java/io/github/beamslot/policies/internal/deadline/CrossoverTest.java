package io.github.beamslot.policies.internal.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Duals;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One user, whom only the first of two antennas reaches. */
class CrossoverTest {
  @Test
  void eachSubchannelComesFromTheParentThatUsesItBestAndIsOfferedOnce() {
    Solution best = parent(0.1, 2, 0, 0, 2);
    Crossover crossover = new Crossover(problem(2));
    crossover.add(best);
    assertThat(crossover.offspring(best)).isEmpty();

    crossover.add(parent(0.1, 0, 2, 1, 0));
    assertThat(crossover.offspring(best).orElseThrow()).containsExactly(2, 0, 0, 0, 1, 0, 0, 0);
    assertThat(crossover.offspring(best)).isEmpty();
  }

  /** Going from 1 W to 4 W gains 1.3 bit/s/Hz. */
  @Test
  void aGainInRateMustBeWorthItsPower() {
    for (double price : new double[] {0.2, 0.5}) {
      Solution best = parent(price, 1, 0, 1, 0);
      Crossover crossover = new Crossover(problem(2));
      crossover.add(best);
      crossover.add(parent(price, 2, 0, 1, 0));
      assertThat(crossover.offspring(best).isPresent()).isEqualTo(3 * price < 1.3);
    }
  }

  /**
   * Each of N sub-channels can go from 1 to 2 bit/s/Hz for 2 W more. Taking k promises k - k^2 / (4
   * N + 2 k) - 2 k price, which is greatest at k = 2 N (1 / sqrt(4 price - 1) - 1).
   */
  @Test
  void aWideBandIsTakenOnlyAsFarAsTheGainsPay() {
    int subchannels = 272;
    for (double price : new double[] {0.38, 0.42, 0.47}) {
      Solution best = parent(price, flat(subchannels, 1));
      Crossover crossover = new Crossover(problem(subchannels));
      crossover.add(best);
      crossover.add(parent(price, flat(subchannels, Math.sqrt(3))));
      long taken =
          Arrays.stream(crossover.offspring(best).orElseThrow()).filter(x -> x > 1).count();
      assertThat(taken).isEqualTo(Math.round(2 * subchannels * (1 / Math.sqrt(4 * price - 1) - 1)));
    }
  }

  private static double[] flat(int subchannels, double amplitude) {
    return IntStream.range(0, 2 * subchannels)
        .mapToDouble(i -> i % 2 == 0 ? amplitude : 0)
        .toArray();
  }

  private static Solution parent(double powerPrice, double... amplitudes) {
    int subchannels = amplitudes.length / 2;
    double[] precoders = new double[2 * amplitudes.length];
    for (int i = 0; i < amplitudes.length; i++) {
      precoders[2 * i] = amplitudes[i];
    }
    try (Evaluator evaluator = new Evaluator(SolverOptions.defaults())) {
      Solution evaluated = evaluator.evaluate(problem(subchannels), precoders);
      Duals duals =
          new Duals() {
            @Override
            public double ratePrice(int user) {
              return 1;
            }

            @Override
            public double powerPrice(int station) {
              return powerPrice;
            }

            @Override
            public double subchannelRate(int user, int subchannel) {
              return rate(amplitudes[2 * subchannel]);
            }
          };
      return (Solution)
          Proxy.newProxyInstance(
              Solution.class.getClassLoader(),
              new Class<?>[] {Solution.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "duals" -> Optional.of(duals);
                    case "equals" -> proxy == arguments[0];
                    default -> method.invoke(evaluated, arguments);
                  });
    }
  }

  private static double rate(double amplitude) {
    return Math.log1p(amplitude * amplitude) / Math.log(2);
  }

  private static Problem problem(int subchannels) {
    Dimensions size = new Dimensions(1, 1, subchannels, 1, 2);
    double[] channels = new double[2 * size.entries()];
    for (int n = 0; n < subchannels; n++) {
      channels[size.index(0, 0, n, 0, 0)] = 1;
    }
    return Problem.builder(size, channels).powerWatts(4 * subchannels).noiseWatts(1).build();
  }
}
