package io.github.beamslot.bench;

import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Solvers;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Times whole solves of full-buffer problems, loading and starts included, under rising limits on
 * their iterations. The goal is 99.9% of the mean sum rate that plain WMMSE has after 1000.
 *
 * <p>A curve has many points that share their warm-up, so it is timed in this JVM and not by JMH.
 */
final class TimeToRate {
  /** The paper's network, a cell with more users than antennas, and four links that must align. */
  static final List<String> SHAPES = List.of("paper", "1x12x1x8x1x1", "4x4x1x4x4x4");

  private static final double GOAL_SHARE = 0.999;
  private static final int MOST_DRAWS = 32;

  /** Larger shapes get fewer draws, so that all together have about so many channel entries. */
  private static final int ENTRIES = 32_768;

  private static final int[] LIMITS = {0, 1, 3, 10, 30, 100, 300, 1000};
  private static final int LEAST_REPEATS = 3;
  private static final double TIMED_SHARE = 0.5;
  private static final double WARM_UP_ROUND_SHARE = 0.1;
  private static final int MOST_WARM_UP_ROUNDS = 30;

  /** The share of a round spent on compiling at which the code counts as warm. */
  private static final double QUIET_COMPILER = 0.05;

  private static final double CONFIDENCE = 0.99;

  private final String shape;
  private final SolverOptions options;
  private final double seconds;
  private final List<Problem> problems;

  /**
   * Draws the problems.
   *
   * @param seconds for each curve; 0 solves one problem briefly, only to see that it works
   */
  TimeToRate(String shape, SolverOptions options, double seconds) {
    this.shape = shape;
    this.options = options;
    this.seconds = seconds;
    Shape sizes = Shape.parse(shape);
    int entries = sizes.problem().keptChannels().length / 2;
    int draws = seconds > 0 ? Math.min(MOST_DRAWS, ENTRIES / entries) : 1;
    problems =
        sizes.problems(Math.max(1, draws)).stream()
            .map(problem -> problem.toBuilder().floors(0).caps(Double.POSITIVE_INFINITY).build())
            .toList();
  }

  RateCurves measure() {
    int most = seconds > 0 ? LIMITS[LIMITS.length - 1] : 30;
    double goal = GOAL_SHARE * meanHistory("wmmse", most)[most];
    List<RateCurves.Curve> curves = new ArrayList<>();
    curves.add(curve("wmmse", "wmmse", most, goal));
    curves.add(curve("auto, one start", "auto", most / 10, goal));
    curves.add(single("auto"));
    curves.add(curve("newton", "newton", most, goal));
    curves.add(curve("decentralized", "decentralized", most * 3 / 10, goal));
    List.of("zf", "rzf").forEach(solver -> curves.add(single(solver)));
    return new RateCurves(shape, goal, curves);
  }

  private RateCurves.Curve curve(String label, String solver, int most, double goal) {
    double[] history = meanHistory(solver, most);
    NavigableSet<Integer> limits = new TreeSet<>();
    Arrays.stream(LIMITS).filter(limit -> limit <= most).forEach(limits::add);
    IntStream.rangeClosed(0, most).filter(i -> history[i] >= goal).limit(1).forEach(limits::add);
    warmUp(solver, exactly(LIMITS[3]));
    double each = TIMED_SHARE * seconds / limits.size();
    return new RateCurves.Curve(
        label, limits.stream().map(limit -> time(solver, exactly(limit), each)).toList());
  }

  /** A solver at its defaults. */
  private RateCurves.Curve single(String solver) {
    warmUp(solver, options);
    return new RateCurves.Curve(solver, List.of(time(solver, options, TIMED_SHARE * seconds / 2)));
  }

  /** Vector code is about ten times slower until it is compiled, so this waits for the compiler. */
  private void warmUp(String solver, SolverOptions settings) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double roundSeconds = WARM_UP_ROUND_SHARE * seconds;
    for (int round = 0, quiet = 0;
        compiler != null && seconds > 0 && quiet < 2 && round < MOST_WARM_UP_ROUNDS;
        round++) {
      long beforeMs = compiler.getTotalCompilationTime();
      time(solver, settings, roundSeconds);
      long spentMs = compiler.getTotalCompilationTime() - beforeMs;
      quiet = spentMs < QUIET_COMPILER * 1e3 * roundSeconds ? quiet + 1 : 0;
    }
  }

  private SolverOptions exactly(int iterations) {
    return options.withIterations(iterations).withTolerance(0).withStarts(1);
  }

  private double[] meanHistory(String name, int iterations) {
    double[] mean = new double[iterations + 1];
    try (Solver solver = Solvers.create(name, exactly(iterations))) {
      for (Solution solution : solver.solveAll(problems)) {
        Arrays.setAll(mean, i -> mean[i] + solution.objective()[i] / problems.size());
      }
    }
    return mean;
  }

  private RateCurves.Point time(String name, SolverOptions settings, double budgetSeconds) {
    try (Solver solver = Solvers.create(name, settings)) {
      List<Solution> solutions = solver.solveAll(problems); // This one allocates the batches.
      SummaryStatistics ms = new SummaryStatistics();
      while (ms.getN() < LEAST_REPEATS || ms.getSum() * problems.size() < 1e3 * budgetSeconds) {
        long startNanos = System.nanoTime();
        solutions = solver.solveAll(problems);
        ms.addValue((System.nanoTime() - startNanos) / 1e6 / problems.size());
      }
      double quantile =
          new TDistribution(ms.getN() - 1.0).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
      double errorMs = quantile * ms.getStandardDeviation() / Math.sqrt((double) ms.getN());
      return new RateCurves.Point(
          solutions.stream().mapToInt(Solution::iterations).max().orElseThrow(),
          solutions.stream().flatMapToDouble(each -> Arrays.stream(each.rates())).sum()
              / problems.size(),
          new Timing(ms.getMean(), errorMs, 0));
    }
  }
}
