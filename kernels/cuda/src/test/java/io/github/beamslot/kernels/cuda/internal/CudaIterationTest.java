package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the solvers' iterations ask of the device. Their searches take as many steps as the numbers
 * need, so the larger problem is made of copies of the smaller, on which they take the same steps.
 */
@ExtendWith(OnDevice.class)
class CudaIterationTest {
  private static final int ITERATIONS = 3;
  private static final Dimensions BASE = new Dimensions(2, 4, 1, 2, 5);
  private static final int[] SERVING = {0, 1, 0, 0};
  private static final int NETWORKS = 3;
  private static final int SUBCHANNELS = 4;

  @BeforeEach
  void needStandIns() {
    StandIns.assumeInUse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wmmse", "decentralized", "kaleva", "jsfra", "newton", "centralized"})
  void iterationsMoveNoMatricesAndTheirCallsDoNotGrow(String solver) {
    // A search on one sub-channel needs fewer calls still.
    List<Traffic> small = iterations(solver, 1, 2);
    // The price of power is per station, so more sub-channels move the optimum of (15) a little,
    // and with it the number of steps that centralized takes. Those of newton are the same steps.
    int subchannels = solver.equals("centralized") ? 2 : SUBCHANNELS;
    List<Traffic> large = iterations(solver, NETWORKS, subchannels);
    assertThat(small).hasSize(ITERATIONS);
    for (int i = 0; i < ITERATIONS; i++) {
      for (Traffic traffic : List.of(small.get(i), large.get(i))) {
        assertThat(traffic.matrixBytes()).isZero();
        assertThat(traffic.allocations()).isZero();
      }
      assertThat(large.get(i).calls()).isPositive().isEqualTo(small.get(i).calls());
      assertThat(large.get(i).waits()).isPositive().isEqualTo(small.get(i).waits());
      // The longest arrays of scalars have one per station, user and sub-channel.
      long growth = (long) NETWORKS * NETWORKS * subchannels / 2;
      assertThat(large.get(i).bytesSent()).isBetween(1L, growth * small.get(i).bytesSent());
      assertThat(large.get(i).bytesReceived()).isBetween(1L, growth * small.get(i).bytesReceived());
    }
  }

  @Test
  void theMatricesThatASolveMovesDoNotDependOnItsIterations() {
    Problem problem = copies(NETWORKS, SUBCHANNELS);
    long once = secondSolve(problem, 1).matrixBytes();
    long channelBytes = (long) problem.channels().length * Double.BYTES;
    assertThat(once).isBetween(channelBytes, 2 * channelBytes);
    assertThat(secondSolve(problem, 4).matrixBytes()).isEqualTo(once);
  }

  private static Traffic secondSolve(Problem problem, int iterations) {
    try (Solver solver = Solvers.create("newton", options().withIterations(iterations))) {
      solver.solve(problem);
      Traffic before = Traffic.soFar();
      solver.solve(problem);
      return Traffic.soFar().since(before);
    }
  }

  /** Returns the traffic of each iteration of a solver that has met the problem before. */
  private static List<Traffic> iterations(String name, int networks, int subchannels) {
    List<Traffic> marks = new ArrayList<>();
    Observer marker =
        new Observer() {
          @Override
          public void iterated(int iteration, double[] rates) {
            marks.add(Traffic.soFar());
          }
        };
    // The dual step is per bit/s/Hz, summed over the sub-channels.
    SolverOptions options = options().withDualStep(1.0 / subchannels).withObserver(marker);
    Problem problem = copies(networks, subchannels);
    try (Solver solver = Solvers.create(name, options)) {
      solver.solve(problem);
      marks.clear();
      solver.solve(problem);
    }
    return IntStream.range(1, marks.size())
        .mapToObj(i -> marks.get(i).since(marks.get(i - 1)))
        .toList();
  }

  private static SolverOptions options() {
    return SolverOptions.defaults()
        .withBackend("cuda")
        .withIterations(ITERATIONS)
        .withInnerIterations(2)
        .withTolerance(0);
  }

  /**
   * Returns networks of two unequal cells that do not hear each other, on identical sub-channels.
   */
  private static Problem copies(int networks, int subchannels) {
    Dimensions size =
        new Dimensions(
            networks * BASE.stations(),
            networks * BASE.users(),
            subchannels,
            BASE.rxAntennas(),
            BASE.txAntennas());
    double[] base = Batches.random(1, BASE.entries());
    double[] channels = new double[2 * size.entries()];
    int[] serving = new int[size.users()];
    int length = 2 * BASE.rxAntennas() * BASE.txAntennas();
    for (int user = 0; user < size.users(); user++) {
      int firstStation = user / BASE.users() * BASE.stations();
      serving[user] = firstStation + SERVING[user % BASE.users()];
      for (int station = 0; station < BASE.stations(); station++) {
        int from = BASE.index(station, user % BASE.users(), 0, 0, 0);
        for (int n = 0; n < subchannels; n++) {
          System.arraycopy(
              base, from, channels, size.index(firstStation + station, user, n, 0, 0), length);
        }
      }
    }
    return Problem.builder(size, channels)
        .serving(serving)
        .powerWatts(10.0 * subchannels)
        .noiseWatts(1)
        .floors(2.0 * subchannels)
        .caps(9.0 * subchannels)
        .build();
  }
}
