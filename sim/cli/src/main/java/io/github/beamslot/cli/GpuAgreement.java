package io.github.beamslot.cli;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Checks that every solver gives the rates of {@code simd} on a device. */
final class GpuAgreement {
  /** In bit/s/Hz. */
  private static final double TOLERANCE = 1e-6;

  /** Few updates, since some solvers magnify rounding with each. */
  private static final SolverOptions OPTIONS =
      SolverOptions.defaults().withIterations(3).withInnerIterations(2).withTolerance(0);

  /** Several of these make a batch. */
  private static final Dimensions SMALL = new Dimensions(3, 6, 3, 2, 6);

  /** Large enough for cuBLAS and cuSOLVER. */
  private static final Dimensions LARGE = new Dimensions(2, 18, 1, 2, 36);

  private GpuAgreement() {}

  /** Prints a line for each solver, and returns whether all agree. */
  static boolean check(String device, PrintWriter out) {
    out.printf("%nLargest difference from simd's rates, in bit/s/Hz (allowed: %.0e)%n", TOLERANCE);
    List<Problem> problems =
        List.of(problem(SMALL, 1), problem(SMALL, 2), problem(SMALL, 3), problem(LARGE, 4));
    boolean all = true;
    for (String solver : Solvers.names()) {
      double[] expected = rates(solver, "simd", problems);
      double[] actual = rates(solver, device, problems);
      double largest = 0;
      for (int i = 0; i < expected.length; i++) {
        largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
      }
      boolean agrees = largest <= TOLERANCE;
      out.printf(Locale.ROOT, "%-14s %7.0e  %s%n", solver, largest, agrees ? "ok" : "WRONG");
      out.flush();
      all &= agrees;
    }
    return all;
  }

  private static Problem problem(Dimensions size, long seed) {
    return RandomNetworks.of(size, seed).floors(0.5).caps(3.0 * size.subchannels()).build();
  }

  private static double[] rates(String name, String backend, List<Problem> problems) {
    try (Solver solver = Solvers.create(name, OPTIONS.withBackend(backend))) {
      return solver.solveAll(problems).stream()
          .flatMapToDouble(solution -> Arrays.stream(solution.rates()))
          .toArray();
    }
  }
}
