package io.github.beamslot.policies.internal.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One user, whom only the first of two antennas reaches. */
class CrossoverTest {
  @Test
  void eachSubchannelComesFromTheParentThatUsesItBestAndIsOfferedOnce() {
    PricedSolution best = parent(0.1, 2, 0, 0, 2);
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
      PricedSolution best = parent(price, 1, 0, 1, 0);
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
      PricedSolution best = parent(price, flat(subchannels, 1));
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

  private static PricedSolution parent(double powerPrice, double... amplitudes) {
    int subchannels = amplitudes.length / 2;
    double[] precoders = new double[2 * amplitudes.length];
    for (int i = 0; i < amplitudes.length; i++) {
      precoders[2 * i] = amplitudes[i];
    }
    try (Evaluator evaluator = new Evaluator(SolverOptions.defaults())) {
      return new PricedSolution(
          evaluator.evaluate(problem(subchannels), precoders),
          IntStream.range(0, subchannels).mapToDouble(n -> rate(amplitudes[2 * n])).toArray(),
          new double[] {1},
          new double[] {powerPrice});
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
