package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.report.spi.Curve;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Case;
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

  /** One case's results. */
  record Point(Case source, Sample sample, Latencies latencies) {}

  private final Map<Key, SortedMap<Double, Point>> points = new HashMap<>();

  /** Takes a grid's complete run. */
  void add(Grid grid, Run run) {
    List<Point> added = new ArrayList<>();
    var cases = run.scenario().cases();
    for (double value : grid.values()) {
      for (Contender contender : grid.contenders()) {
        Point point =
            new Point(cases.get(added.size()), run.samples().get(added.size()), new Latencies());
        added.add(point);
        points
            .computeIfAbsent(new Key(grid.setting(), contender), unused -> new TreeMap<>())
            .put(value, point);
      }
    }
    if (grid.parts().contains(Part.FIG6)) {
      run.forEachDrop(
          (drop, results) ->
              results.forEach((index, result) -> added.get(index).latencies.add(result)));
    }
  }

  /** Returns the algorithms that a setting has results for. */
  List<Contender> contenders(Setting setting) {
    return Arrays.stream(Contender.values())
        .filter(contender -> points.containsKey(key(setting, contender)))
        .toList();
  }

  Point point(Setting setting, Contender contender, double value) {
    return Objects.requireNonNull(along(setting, contender).get(value));
  }

  Curve curve(Setting setting, Contender contender) {
    SortedMap<Double, Summary> summaries = new TreeMap<>();
    along(setting, contender)
        .forEach((value, point) -> summaries.put(value, point.sample.summary()));
    return new Curve(contender.label, summaries);
  }

  LoadCurve loadCurve(Setting setting, Contender contender) {
    SortedMap<Double, Sample> samples = new TreeMap<>();
    along(setting, contender).forEach((value, point) -> samples.put(value, point.sample));
    return new LoadCurve(samples, TARGET_OUTAGE);
  }

  private SortedMap<Double, Point> along(Setting setting, Contender contender) {
    return Objects.requireNonNull(points.get(key(setting, contender)));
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
