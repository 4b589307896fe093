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
        assertThat(solver.solve(problem).pilots())
            .isEqualTo(provider.plannedUpdates(options) * perUpdate);
      }
    }
  }
}
