package io.github.beamslot.run.spi.statistics;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.SweepPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scenario's cases as lines along one swept key, in a panel per value of the other keys. */
public final class Sweep {
  /**
   * The lines that share a figure.
   *
   * @param title the other keys and their values
   * @param values those values
   * @param lines for each algorithm, its cases' places in the scenario by their places on the axis
   * @param target the target outage, or NaN where the cases differ in it
   */
  public record Panel(
      String title, List<String> values, List<SortedMap<Double, Integer>> lines, double target) {}

  private static final List<String> LOADS =
      List.of(
          "arrivals_per_slot",
          "packet_bits",
          "users_per_cell",
          "video_mbps",
          "files_per_second",
          "file_bytes");
  private static final String NUMBER = "-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";

  private final Scenario scenario;
  private final List<String> keys;

  /** The place of the key that runs along the axis, or -1 without a sweep. */
  private final int along;

  /** Chooses the key for the axis: a load if there is one, or else a number. */
  public Sweep(Scenario scenario) {
    this.scenario = scenario;
    keys = scenario.sweptKeys();
    along =
        IntStream.range(0, keys.size())
            .boxed()
            .min(
                Comparator.comparing((Integer key) -> values(key).size() < 2)
                    .thenComparing(key -> !isLoad(key))
                    .thenComparing(key -> !isNumeric(key)))
            .orElse(-1);
  }

  /** Returns the key along the axis. Without a sweep, the algorithms run along it. */
  public Optional<String> key() {
    return along < 0 ? Optional.empty() : Optional.of(keys.get(along));
  }

  /** Returns the keys whose values tell the panels apart. */
  public List<String> otherKeys() {
    return withoutAxis(keys);
  }

  /** Returns the values along the axis, as tables show them. */
  public List<String> values() {
    return along < 0 ? scenario.labels() : values(along);
  }

  /** Tells whether the axis holds numbers. Otherwise its places are 0, 1 and so on. */
  public boolean isNumeric() {
    return along >= 0 && isNumeric(along);
  }

  /** Tells whether the axis is a load, so that a supported load makes sense. */
  public boolean isLoad() {
    return isNumeric() && isLoad(along) && values(along).size() > 1;
  }

  /** Returns the panels, in the order of the scenario. */
  public List<Panel> panels() {
    List<Case> cases = scenario.cases();
    Map<List<String>, List<Integer>> groups =
        IntStream.range(0, cases.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    index -> withoutAxis(cases.get(index).point().values()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> names = values();
    boolean numeric = isNumeric();
    List<Panel> panels = new ArrayList<>();
    groups.forEach(
        (others, members) -> {
          Map<String, SortedMap<Double, Integer>> lines = new LinkedHashMap<>();
          for (int index : members) {
            Case each = cases.get(index);
            String value = along < 0 ? each.label() : each.point().values().get(along);
            double x = numeric ? Double.parseDouble(value) : names.indexOf(value);
            lines.computeIfAbsent(each.label(), unused -> new TreeMap<>()).put(x, index);
          }
          List<Double> targets =
              members.stream().map(index -> cases.get(index).targetOutage()).distinct().toList();
          panels.add(
              new Panel(
                  describe(otherKeys(), others),
                  others,
                  List.copyOf(lines.values()),
                  targets.size() == 1 ? targets.get(0) : Double.NaN));
        });
    return panels;
  }

  /** Returns a point as "key = value, ...". */
  public String describe(SweepPoint point) {
    return describe(keys, point.values());
  }

  private static String describe(List<String> keys, List<String> values) {
    return IntStream.range(0, keys.size())
        .mapToObj(key -> keys.get(key).replaceFirst("^\\w+\\.", "") + " = " + values.get(key))
        .collect(Collectors.joining(", "));
  }

  private List<String> withoutAxis(List<String> byKey) {
    return IntStream.range(0, byKey.size())
        .filter(key -> key != along)
        .mapToObj(byKey::get)
        .toList();
  }

  private List<String> values(int key) {
    return scenario.points().stream().map(point -> point.values().get(key)).distinct().toList();
  }

  private boolean isLoad(int key) {
    return LOADS.stream().anyMatch(keys.get(key)::endsWith);
  }

  private boolean isNumeric(int key) {
    return values(key).stream().allMatch(value -> value.matches(NUMBER));
  }
}
