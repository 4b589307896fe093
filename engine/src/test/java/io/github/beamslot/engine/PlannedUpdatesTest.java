package io.github.beamslot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlannedUpdatesTest {
  @ParameterizedTest
  @MethodSource("io.github.beamslot.engine.Solvers#names")
  void aSolveThatRunsToItsLimitSpendsThePilotsThatItPlanned(String name) {
    SolverProvider provider = Solvers.provider(name);
    SolverOptions given = SolverOptions.defaults().withIterations(5).withTolerance(0).withStarts(4);
    Problem problem = TestProblems.ordinary(1, new Dimensions(2, 5, 2, 2, 4));
    for (SolverOptions scenario : new SolverOptions[] {given, given.withInnerIterations(2)}) {
      SolverOptions options = provider.forSimulation(scenario, 3);
      try (Solver solver = provider.create(options)) {
        long perUpdate = 2L * problem.dimensions().users() * problem.streams();
        long planned = provider.plannedUpdates(options) * perUpdate;
        // A look ahead is left out after a fall, but not the 5 iterations of each of the 4 starts.
        long least = name.equals("auto") ? (4 * 5 + 1) * perUpdate : planned;
        assertThat(solver.solve(problem).pilots()).isBetween(least, planned);
      }
    }
  }
}
