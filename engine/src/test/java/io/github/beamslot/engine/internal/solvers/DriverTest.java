package io.github.beamslot.engine.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.TestProblems;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.BackendException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DriverTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withTolerance(0.01);
  private static final List<Problem> PROBLEMS =
      IntStream.range(0, 40)
          .mapToObj(seed -> TestProblems.ordinary(seed, new Dimensions(2, 3, 1, 1, 2)))
          .toList();

  /** Runs WMMSE on a back end whose memory ends in the third iteration of too many problems. */
  private static List<List<Object>> solve(int mostSeats) {
    Solution[] solutions = new Solution[PROBLEMS.size()];
    Function<Cohort, Algorithm> maker =
        cohort ->
            new Algorithm() {
              private final Wmmse inner = new Wmmse(cohort.downlink);

              @Override
              public void begin(List<Ascent> ascents) {
                inner.begin(ascents);
              }

              @Override
              public void iterate(List<Ascent> ascents) {
                if (ascents.size() > mostSeats && ascents.get(0).iterations() == 2) {
                  throw new BackendException("out of device memory");
                }
                inner.iterate(ascents);
              }
            };
    try (Driver driver = new Driver(OPTIONS, maker)) {
      for (int i = 0; i < solutions.length; i++) {
        int index = i;
        Slot slot = new Slot(PROBLEMS.get(i), new int[] {0, 1, 2}, false, true);
        Demands demands = new Demands(slot.problem, 3, slot.roster::user, false, false);
        driver.submit(
            new Ascent(
                slot, demands, OPTIONS, true, (done, solution) -> solutions[index] = solution));
      }
      driver.run();
    }
    return Arrays.stream(solutions).map(TestProblems::contents).toList();
  }

  @Test
  void aBackEndThatRunsOutOfMemoryGetsFewerProblemsAndGivesTheSameResults() {
    assertThat(solve(3)).isEqualTo(solve(Integer.MAX_VALUE));
  }

  @Test
  void aFailureWithOneProblemReachesTheCaller() {
    assertThatThrownBy(() -> solve(0)).hasMessage("out of device memory");
  }
}
