package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.report.spi.Curve;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.sim.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The results of all runs, by setting, algorithm and value of the swept key. */
final class Measurements {
  static final double TARGET_OUTAGE = 0.05;

  private record Key(Setting setting, Contender contender) {}

  private final Map<Key, SortedMap<Double, Sample>> samples = new HashMap<>();

  /** Takes a grid's complete run. */
  void add(Grid grid, Run run) {
    List<Sample> added = new ArrayList<>();
    var cases = run.scenario().cases();
    for (double value : grid.values()) {
      for (Contender contender : grid.contenders()) {
        Sample sample = new Sample(cases.get(added.size()), run.summaries().get(added.size()));
        added.add(sample);
        samples
            .computeIfAbsent(new Key(grid.setting(), contender), unused -> new TreeMap<>())
            .put(value, sample);
      }
    }
    run.forEachDrop(
        (drop, results) -> results.forEach((index, result) -> added.get(index).add(result)));
  }

  /** Returns the algorithms that a setting has results for. */
  List<Contender> contenders(Setting setting) {
    return Arrays.stream(Contender.values())
        .filter(contender -> samples.containsKey(key(setting, contender)))
        .toList();
  }

  Sample sample(Setting setting, Contender contender, double value) {
    return Objects.requireNonNull(along(setting, contender).get(value));
  }

  Curve curve(Setting setting, Contender contender) {
    SortedMap<Double, Summary> summaries = new TreeMap<>();
    along(setting, contender).forEach((value, sample) -> summaries.put(value, sample.summary));
    return new Curve(contender.label, summaries);
  }

  /** Returns the load at the target outage, as {@link Curve#supportedLoad} gives it. */
  Estimate.Statistic supportedLoad(Setting setting, Contender contender) {
    Curve curve = curve(setting, contender);
    List<Sample> points = List.copyOf(along(setting, contender).values());
    return drops ->
        curve.supportedLoad(
            points.stream().mapToDouble(sample -> sample.outage(drops)).toArray(), TARGET_OUTAGE);
  }

  private SortedMap<Double, Sample> along(Setting setting, Contender contender) {
    return Objects.requireNonNull(samples.get(key(setting, contender)));
  }

  /** Tells whether a setting changes nothing for an algorithm, so that the plain results serve. */
  static boolean isUnaffected(Setting setting, Contender contender) {
    return switch (setting) {
      case MILD_WEIGHTS, STEEP_WEIGHTS -> contender == Contender.BOUND;
      case TEN_UPDATES -> contender == Contender.NEWTON; // It makes one update per iteration.
      default -> false;
    };
  }

  private static Key key(Setting setting, Contender contender) {
    return new Key(isUnaffected(setting, contender) ? Setting.EQUAL_WEIGHTS : setting, contender);
  }
}
