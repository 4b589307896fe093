package io.github.beamslot.sim.internal.drop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.solvers.PricedSolution;
import org.junit.jupiter.api.Test;

/** One user on two sub-channels, which only the first of two antennas reaches. */
class CrossoverTest {
  private final Problem problem = problem();

  @Test
  void eachSubchannelComesFromTheParentThatUsesItBestAndIsOfferedOnce() {
    PricedSolution best = parent(0.1, 2, 0, 0, 2);
    Crossover crossover = new Crossover(problem);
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
      Crossover crossover = new Crossover(problem);
      crossover.add(best);
      crossover.add(parent(price, 2, 0, 1, 0));
      assertThat(crossover.offspring(best).isPresent()).isEqualTo(3 * price < 1.3);
    }
  }

  private PricedSolution parent(double powerPrice, double... amplitudes) {
    double[] precoders = new double[8];
    for (int i = 0; i < amplitudes.length; i++) {
      precoders[2 * i] = amplitudes[i];
    }
    try (Evaluator evaluator = new Evaluator(SolverOptions.defaults())) {
      return new PricedSolution(
          evaluator.evaluate(problem, precoders),
          new double[] {rate(amplitudes[0]), rate(amplitudes[2])},
          new double[] {1},
          new double[] {powerPrice});
    }
  }

  private static double rate(double amplitude) {
    return Math.log1p(amplitude * amplitude) / Math.log(2);
  }

  private static Problem problem() {
    Dimensions size = new Dimensions(1, 1, 2, 1, 2);
    double[] channels = new double[2 * size.entries()];
    channels[size.index(0, 0, 0, 0, 0)] = 1;
    channels[size.index(0, 0, 1, 0, 0)] = 1;
    return Problem.builder(size, channels).powerWatts(8).noiseWatts(1).build();
  }
}
