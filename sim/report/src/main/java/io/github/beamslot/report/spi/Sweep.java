package io.github.beamslot.report.spi;

import io.github.beamslot.report.spi.figure.Axis;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import io.github.beamslot.sim.SweepPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's summaries as curves along one swept key, in a panel per value of the other keys. */
final class Sweep {
  /** The curves that share a figure; the target is NaN where their cases differ in it. */
  record Panel(String title, List<Curve> curves, double target) {}

  private static final List<String> LOADS =
      List.of("arrivals_per_slot", "packet_bits", "users_per_cell");
  private static final Map<String, String> TITLES =
      Map.of(
          "traffic.arrivals_per_slot", Charts.LOAD,
          "traffic.packet_bits", "Packet size (bits)",
          "channel.csi_error_db", "Channel estimation error (dB)",
          "network.users_per_cell", "Users per cell");
  private static final Map<String, String> UNITS =
      Map.of(
          "db", "dB", "dbm", "dBm", "m", "m", "ms", "ms", "khz", "kHz", "ghz", "GHz", "kmh", "km/h",
          "mbps", "Mbit/s", "deg", "degrees", "bits", "bits");
  private static final String NUMBER = "-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";
  private static final double LOGARITHMIC_FROM = 50;

  private final Scenario scenario;
  private final List<Summary> summaries;

  /** The place of the key that runs along the axis, or -1 without a sweep. */
  private final int along;

  Sweep(Scenario scenario, List<Summary> summaries) {
    this.scenario = scenario;
    this.summaries = summaries;
    along =
        IntStream.range(0, scenario.sweptKeys().size())
            .boxed()
            .min(
                Comparator.comparing((Integer key) -> values(key).size() < 2)
                    .thenComparing(key -> !isLoad(key))
                    .thenComparing(key -> !isNumeric(key)))
            .orElse(-1);
  }

  /** Tells whether the axis is a load, so that a supported load makes sense. */
  boolean isLoad() {
    return along >= 0 && isLoad(along) && values(along).size() > 1;
  }

  Axis axis() {
    if (along < 0) {
      return Axis.named("Algorithm", scenario.labels());
    }
    String key = scenario.sweptKeys().get(along);
    String unit = UNITS.get(key.substring(key.lastIndexOf('_') + 1));
    String title = TITLES.getOrDefault(key, unit == null ? key : key + " (" + unit + ")");
    if (!isNumeric(along)) {
      return Axis.named(title, values(along));
    }
    var range = values(along).stream().mapToDouble(Double::parseDouble).summaryStatistics();
    boolean wide = range.getMin() > 0 && range.getMax() >= LOGARITHMIC_FROM * range.getMin();
    return wide ? Axis.log(title) : Axis.linear(title);
  }

  List<Panel> panels() {
    List<Case> cases = scenario.cases();
    List<String> names = along < 0 ? scenario.labels() : values(along);
    boolean numeric = along >= 0 && isNumeric(along);
    Map<String, List<Integer>> groups =
        IntStream.range(0, cases.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    index -> describe(cases.get(index).point(), along),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Panel> panels = new ArrayList<>();
    groups.forEach(
        (title, members) -> {
          Map<String, SortedMap<Double, Summary>> byLabel = new LinkedHashMap<>();
          for (int index : members) {
            Case each = cases.get(index);
            String value = along < 0 ? each.label() : each.point().values().get(along);
            double x = numeric ? Double.parseDouble(value) : names.indexOf(value);
            byLabel
                .computeIfAbsent(each.label(), unused -> new TreeMap<>())
                .put(x, summaries.get(index));
          }
          List<Curve> curves = new ArrayList<>();
          byLabel.forEach((label, points) -> curves.add(new Curve(label, points)));
          List<Double> targets =
              members.stream().map(index -> cases.get(index).targetOutage()).distinct().toList();
          panels.add(new Panel(title, curves, targets.size() == 1 ? targets.get(0) : Double.NaN));
        });
    return panels;
  }

  /** Returns a point as "key = value, ...". */
  String describe(SweepPoint point) {
    return describe(point, -1);
  }

  private String describe(SweepPoint point, int keyLeftOut) {
    List<String> keys = scenario.sweptKeys();
    return IntStream.range(0, keys.size())
        .filter(key -> key != keyLeftOut)
        .mapToObj(
            key -> keys.get(key).replaceFirst("^\\w+\\.", "") + " = " + point.values().get(key))
        .collect(Collectors.joining(", "));
  }

  private List<String> values(int key) {
    return scenario.points().stream().map(point -> point.values().get(key)).distinct().toList();
  }

  private boolean isLoad(int key) {
    return LOADS.stream().anyMatch(scenario.sweptKeys().get(key)::endsWith);
  }

  private boolean isNumeric(int key) {
    return values(key).stream().allMatch(value -> value.matches(NUMBER));
  }
}
