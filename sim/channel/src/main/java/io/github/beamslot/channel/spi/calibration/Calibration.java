package io.github.beamslot.channel.spi.calibration;

import io.github.beamslot.channel.internal.Deployment;
import io.github.beamslot.channel.internal.Environment;
import io.github.beamslot.channel.internal.Infrastructure;
import io.github.beamslot.channel.spi.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The channel beside the curves to which 3GPP's members calibrated theirs (clause 7.8). */
public final class Calibration {
  private final List<Comparison> comparisons;

  private Calibration(List<Comparison> comparisons) {
    this.comparisons = comparisons;
  }

  /** Returns how often {@link #run} reports progress. */
  public static int steps(int drops) {
    return Environment.values().length
        * Arrays.stream(CalibrationSetup.values()).mapToInt(setup -> setup.drops(drops)).sum();
  }

  /**
   * Measures every curve for UMi and UMa. The result does not depend on the threads.
   *
   * @param drops of 570 users in configuration 1; the other set-ups take theirs in proportion
   * @param onStep called after each drop, from any thread
   */
  public static Calibration run(long seed, int drops, int threads, Runnable onStep) {
    List<Comparison> comparisons = new ArrayList<>();
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      for (Environment environment : Environment.values()) {
        for (CalibrationSetup setup : CalibrationSetup.values()) {
          comparisons.addAll(
              pool.submit(() -> compare(environment, setup, seed, setup.drops(drops), onStep))
                  .join());
        }
      }
    } finally {
      pool.shutdownNow();
    }
    return new Calibration(comparisons);
  }

  /** Says whether every curve that is judged meets its target. */
  public boolean passed() {
    return comparisons.stream().filter(Comparison::judged).allMatch(Comparison::meetsTarget);
  }

  /** Returns a table for each curve, and the verdict. */
  public String report() {
    long judged = comparisons.stream().filter(Comparison::judged).count();
    long met = comparisons.stream().filter(c -> c.judged() && c.meetsTarget()).count();
    return comparisons.stream().map(Comparison::table).collect(Collectors.joining("\n"))
        + "\n3GPP's curves date from 2016. UMa's line-of-sight path loss and ZOD offset, and the\n"
        + "arrival spreads indoors, have since changed in the standard, so offsets there are expected.\n"
        + (passed() ? "PASS: " : "FAIL: ")
        + (met + " of " + judged + " UMi curves meet their target.\n");
  }

  static List<Comparison> compare(
      Environment environment, CalibrationSetup setup, long seed, int drops, Runnable onStep) {
    Infrastructure infrastructure = setup.infrastructure(environment);
    // Percentiles do not depend on the order in which the samples arrive.
    Map<Curve, DoubleStream.Builder> samples = new EnumMap<>(Curve.class);
    IntStream.range(0, drops)
        .parallel()
        .forEach(
            drop -> {
              setup.measure(
                  new Deployment(infrastructure, seed, drop, Team.ALONE),
                  (curve, value) -> {
                    synchronized (samples) {
                      samples.computeIfAbsent(curve, key -> DoubleStream.builder()).add(value);
                    }
                  });
              onStep.run();
            });
    return samples.entrySet().stream()
        .map(
            entry ->
                new Comparison(environment, entry.getKey(), entry.getValue().build().toArray()))
        .toList();
  }
}
