package io.github.beamslot.cli;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import java.util.Arrays;

/** Evaluates a problem's initial precoders as they are, under a budget that they cannot exceed. */
final class GivenPrecoders implements SolverProvider {
  @Override
  public String name() {
    return "given";
  }

  @Override
  public Solver create(SolverOptions options) {
    Evaluator evaluator = new Evaluator(options);
    return new Solver() {
      @Override
      public Solution solve(Problem problem) {
        double[] precoders = problem.initialPrecoders().orElseThrow();
        double watts = Arrays.stream(precoders).map(part -> part * part).sum();
        return evaluator.evaluate(problem.toBuilder().powerWatts(watts).build(), precoders);
      }

      @Override
      public void close() {
        evaluator.close();
      }
    };
  }
}
