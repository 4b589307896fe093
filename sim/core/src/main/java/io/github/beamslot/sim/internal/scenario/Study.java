package io.github.beamslot.sim.internal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a scenario says: its settings, its algorithms, and the values of each swept key. */
public final class Study {
  private final Settings base;
  private final List<AlgorithmEntry> algorithms;
  private final List<List<Entry>> axes;

  Study(Settings base, List<AlgorithmEntry> algorithms, List<List<Entry>> axes) {
    this.base = base;
    this.algorithms = algorithms;
    this.axes = axes;
  }

  /** Returns the settings before any sweep. */
  public Settings base() {
    return base;
  }

  /** Returns the algorithms in the order given. */
  public List<AlgorithmEntry> algorithms() {
    return algorithms;
  }

  /** Returns the swept keys in the order given. */
  public List<String> sweptKeys() {
    return axes.stream().map(axis -> axis.get(0).key()).toList();
  }

  /** Returns the settings of every combination of swept values, the last key changing fastest. */
  public List<Settings> points() {
    List<Settings> points = List.of(base);
    for (List<Entry> axis : axes) {
      List<Settings> longer = new ArrayList<>();
      points.forEach(point -> axis.forEach(value -> longer.add(point.with(List.of(value)))));
      points = longer;
    }
    return points;
  }

  /** Returns a point's swept values as they appear in tables. */
  public List<String> valuesAt(Settings point) {
    return axes.stream().map(axis -> shown(point.entry(axis.get(0).key()).value(), axis)).toList();
  }

  List<List<Entry>> axes() {
    return axes;
  }

  private static String shown(Object value, List<Entry> axis) {
    if (value instanceof Path file) {
      // Only what tells the files apart, so that tables do not depend on where they lie.
      Path common = file.getParent();
      while (common != null && !holdsAll(common, axis)) {
        common = common.getParent();
      }
      return (common == null ? file : common.relativize(file)).toString().replace('\\', '/');
    }
    return value instanceof String text ? text : TomlText.of(value);
  }

  private static boolean holdsAll(Path folder, List<Entry> files) {
    return files.stream().allMatch(file -> ((Path) file.value()).startsWith(folder));
  }
}
