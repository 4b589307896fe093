package io.github.beamslot.run.spi;

import io.github.beamslot.run.spi.statistics.Comparison;
import io.github.beamslot.run.spi.statistics.LoadCurve;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.run.spi.statistics.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** A run's algorithms against its reference: case by case, and in the loads that they support. */
public final class Comparisons {
  /**
   * One algorithm's supported load.
   *
   * @param panel the values of the other swept keys, and the target
   * @param label the algorithm's
   * @param curve its outage along the load
   * @param referenceLabel the reference's label
   * @param comparison against the reference; empty for the reference itself
   */
  public record Load(
      Sweep.Panel panel,
      String label,
      LoadCurve curve,
      String referenceLabel,
      Optional<Comparison> comparison) {}

  private final List<Sample> samples;
  private final int algorithms;
  private final int reference;
  private final List<Load> loads = new ArrayList<>();
  private final List<Load> capacities = new ArrayList<>();

  Comparisons(Run run, String referenceLabel) {
    samples = run.samples();
    List<String> labels = run.scenario().labels();
    algorithms = labels.size();
    reference = Math.max(0, labels.indexOf(referenceLabel));
    Sweep sweep = new Sweep(run.scenario());
    if (sweep.isLoad() && run.hasPackets()) {
      for (Sweep.Panel panel : sweep.panels()) {
        addLoads(panel, run.labels(), points -> new LoadCurve(points, panel.target()), loads);
        if (sweep.key().orElseThrow().equals("network.users_per_cell")) {
          addLoads(panel, run.labels(), LoadCurve::ofCapacity, capacities);
        }
      }
    }
  }

  /** Returns the place of the case that another is compared with: the reference at its point. */
  public int referenceOf(int caseIndex) {
    return caseIndex - caseIndex % algorithms + reference;
  }

  /** Compares a metric of a case with the reference's. */
  public Comparison of(int caseIndex, Metric metric) {
    return Comparison.of(metric, samples.get(caseIndex), samples.get(referenceOf(caseIndex)));
  }

  /** Returns the supported loads; none unless a load is swept. */
  public List<Load> loads() {
    return List.copyOf(loads);
  }

  /** Returns the users per cell at which 90% are satisfied; none unless their number is swept. */
  public List<Load> capacities() {
    return List.copyOf(capacities);
  }

  private void addLoads(
      Sweep.Panel panel,
      List<String> labels,
      Function<SortedMap<Double, Sample>, LoadCurve> curveOf,
      List<Load> found) {
    List<SortedMap<Double, Integer>> lines = panel.lines();
    List<LoadCurve> curves = lines.stream().map(this::points).map(curveOf).toList();
    List<String> names =
        lines.stream().map(line -> labels.get(line.values().iterator().next())).toList();
    for (int algorithm = 0; algorithm < algorithms; algorithm++) {
      LoadCurve curve = curves.get(algorithm);
      found.add(
          new Load(
              panel,
              names.get(algorithm),
              curve,
              names.get(reference),
              algorithm == reference
                  ? Optional.empty()
                  : Optional.of(curve.against(curves.get(reference)))));
    }
  }

  private SortedMap<Double, Sample> points(SortedMap<Double, Integer> line) {
    SortedMap<Double, Sample> points = new TreeMap<>();
    line.forEach((load, index) -> points.put(load, samples.get(index)));
    return points;
  }
}
