package io.github.beamslot.cli;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Workload;
import io.github.beamslot.kernels.spi.Crossover;
import io.github.beamslot.support.spi.Memory;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Times a device and {@code simd} on ever larger problems, to find where the device takes over. */
final class GpuLadder {
  /** Each has more matrices than the last, and more work. */
  static final List<Dimensions> SIZES =
      List.of(
          new Dimensions(4, 16, 4, 2, 8),
          new Dimensions(4, 32, 8, 2, 16),
          new Dimensions(7, 42, 8, 2, 32),
          new Dimensions(7, 70, 16, 2, 32),
          new Dimensions(7, 70, 24, 2, 64),
          new Dimensions(19, 114, 16, 2, 64),
          new Dimensions(19, 190, 52, 2, 64));

  /** A closer result could be noise, and would not repay the time that a GPU takes to start. */
  private static final double CLEAR_WIN = 1.25;

  private static final int ITERATIONS = 10;

  /** Of all the time, the part for which one back end repeats one size. */
  private static final double SHARE_EACH = 1.0 / 30;

  /** The heap that a solve takes, in copies of its channels. */
  private static final int COPIES = 5;

  /** The best times of a size, in seconds. */
  record Rung(Dimensions size, double simd, double device) {
    boolean deviceWins() {
      return simd >= CLEAR_WIN * device;
    }
  }

  private final String device;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final double allowedSeconds;
  private final PrintWriter out;

  GpuLadder(String device, double allowedSeconds, PrintWriter out) {
    this.device = device;
    this.allowedSeconds = allowedSeconds;
    this.out = out;
  }

  /** Prints a row for each size, until time or memory runs out. */
  List<Rung> climb(List<Dimensions> sizes) {
    out.printf(
        "%nMilliseconds for a WMMSE solve of %d iterations, copies included; simd on %d threads%n",
        ITERATIONS, threads);
    out.printf(
        "%8s %6s %13s %4s %10s %10s %9s%n",
        "stations", "users", "sub-channels", "tx", "simd", "GPU", "speed-up");
    long start = System.nanoTime();
    List<Rung> rungs = new ArrayList<>();
    for (Dimensions size : sizes) {
      if (!rungs.isEmpty() && secondsSince(start) + leastSeconds(size, rungs) > allowedSeconds) {
        out.println("Larger sizes would take too long.");
        break;
      }
      if ((double) COPIES * size.entries() * 2 * Double.BYTES > Memory.available()) {
        out.println("Larger sizes do not fit in Java's heap.");
        break;
      }
      Problem problem = RandomNetworks.of(size, 1).build();
      try {
        double onDevice = bestSeconds(device, problem);
        rungs.add(print(new Rung(size, bestSeconds("simd", problem), onDevice)));
      } catch (BackendException failure) {
        if (!String.valueOf(failure.getMessage()).contains("out of memory")) {
          throw failure;
        }
        out.println("Larger sizes do not fit in the GPU's memory.");
        break;
      }
    }
    return rungs;
  }

  /** Returns the first size from which the device wins on every one that was measured. */
  static Optional<Dimensions> firstLastingWin(List<Rung> rungs) {
    int first = rungs.size();
    while (first > 0 && rungs.get(first - 1).deviceWins()) {
      first--;
    }
    return rungs.stream().skip(first).findFirst().map(Rung::size);
  }

  static Crossover crossoverAt(Dimensions size) {
    long matrices = (long) size.stations() * size.subchannels();
    long columns = (long) size.users() * size.rxAntennas();
    return Crossover.at(new Workload(matrices, Math.min(size.txAntennas(), columns), columns));
  }

  /** Returns the time of two solves on each back end, if it grows with the work. */
  private static double leastSeconds(Dimensions size, List<Rung> rungs) {
    Rung last = rungs.get(rungs.size() - 1);
    double growth = crossoverAt(size).multiplyAdds() / crossoverAt(last.size).multiplyAdds();
    return 2 * growth * (last.simd + last.device);
  }

  private double bestSeconds(String backend, Problem problem) {
    SolverOptions options =
        SolverOptions.defaults()
            .withBackend(backend)
            .withThreads(threads)
            .withIterations(ITERATIONS)
            .withTolerance(0);
    long start = System.nanoTime();
    try (Solver solver = Solvers.create("wmmse", options)) {
      solver.solve(problem); // The first solve allocates and compiles.
      double best = Double.POSITIVE_INFINITY;
      do {
        long before = System.nanoTime();
        solver.solve(problem);
        best = Math.min(best, secondsSince(before));
      } while (secondsSince(start) < SHARE_EACH * allowedSeconds);
      return best;
    }
  }

  private Rung print(Rung rung) {
    Dimensions size = rung.size;
    out.printf(
        Locale.ROOT,
        "%8d %6d %13d %4d %10.2f %10.2f %9.2f%n",
        size.stations(),
        size.users(),
        size.subchannels(),
        size.txAntennas(),
        1e3 * rung.simd,
        1e3 * rung.device,
        rung.simd / rung.device);
    out.flush();
    return rung;
  }

  private static double secondsSince(long nanoseconds) {
    return (System.nanoTime() - nanoseconds) / 1e9;
  }
}
