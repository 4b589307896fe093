package io.github.beamslot.files.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SolveSummaryTest {
  @Test
  void theAdviceAfterAStallSuitsTheSolver() {
    Dimensions size = new Dimensions(1, 8, 1, 1, 8);
    double[] channels = new Random(1).doubles(2L * size.entries(), -1, 1).toArray();
    Problem highSnr = Problem.builder(size, channels).powerWatts(1e8).noiseWatts(1).build();
    SolveSummary summary = new SolveSummary(0);
    try (Solver wmmse = Solvers.create("wmmse")) {
      summary.add(wmmse.solve(highSnr), 0);
    }
    assertThat(summary.warnings("wmmse", SolverOptions.defaults()))
        .singleElement()
        .asString()
        .endsWith("try --algorithm auto or a lower --tolerance");
    assertThat(summary.warnings("auto", SolverOptions.defaults()))
        .singleElement()
        .asString()
        .endsWith("try more --starts or a lower --tolerance");
  }
}
