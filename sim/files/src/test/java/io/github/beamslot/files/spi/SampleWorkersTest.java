package io.github.beamslot.files.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleWorkersTest {
  private static final int STATIONS = 16;
  private static final int USERS = 240;

  @TempDir Path folder;

  /** Sends nothing, and counts the solvers made, of which each worker has one. */
  private record Silent(AtomicInteger made) implements SolverProvider {
    @Override
    public String name() {
      return "silent";
    }

    @Override
    public Solver create(SolverOptions options) {
      made.incrementAndGet();
      return problem -> {
        try (Evaluator evaluator = new Evaluator(options)) {
          return evaluator.evaluate(problem, new double[problem.precoderLength()]);
        }
      };
    }
  }

  /** This module's tests have a heap of under 150 MB. */
  @ParameterizedTest
  @CsvSource({"240, 2", "16, 1"})
  void unequalCellsLeaveRoomForFewerWorkers(int usersDealtInTurn, int workers) {
    double[] serving =
        IntStream.range(0, USERS)
            .mapToDouble(user -> user < usersDealtInTurn ? user % STATIONS : 0)
            .toArray();
    TestFile input =
        new TestFile(folder.resolve("h.npz"))
            .numbered(2, STATIONS, USERS, 1, 1, 64)
            .real("serving", new int[] {USERS}, serving);
    try (ChannelFile file = input.open()) {
      SampleWorkers planned =
          new SampleWorkers(new ProblemFile(file, ProblemFileTest.powers("1", "1")), 2, false);
      planned.survey(() -> {});
      Silent solver = new Silent(new AtomicInteger());
      AtomicInteger solved = new AtomicInteger();
      planned.solve(
          solver,
          SolverOptions.defaults(),
          (sample, problem, solution, seconds) -> solved.incrementAndGet());
      assertThat(solver.made()).hasValue(workers);
      assertThat(solved).hasValue(2);
    }
  }
}
