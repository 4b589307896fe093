package io.github.beamslot.sim.internal.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** A scenario being read in layers: defaults, a preset, a file, then each override. */
public final class Draft {
  private static final String SWEEP = "sweep";
  private static final int MOST_CASES = 10_000;

  private final Map<String, Entry> values = new LinkedHashMap<>();
  private final Map<String, List<Entry>> sweep = new LinkedHashMap<>();
  private final Set<String> classNames = new LinkedHashSet<>();
  private List<AlgorithmEntry> algorithms =
      Stream.of("newton", "decentralized", "jsfra", "kaleva", "wmmse")
          .map(name -> AlgorithmEntry.read(new Entry("algorithms", name, "")))
          .toList();

  /** Starts from the defaults. */
  public Draft() {}

  /**
   * Lays a document over what has been read.
   *
   * @param source the name that errors give
   * @param folder what its paths are relative to
   */
  public void read(String toml, String source, Path folder) {
    List<Entry> entries = TomlInput.document(toml, source);
    for (Entry entry : entries) {
      if (entry.key().equals("preset")) {
        String name =
            (String) Rule.choice(Presets.NAMES.toArray(String[]::new)).check(entry).value();
        read(Presets.source(name), Presets.ORIGIN + name, folder);
      }
    }
    // A value ends the sweep that an earlier layer gave its key, so this layer's sweep goes last.
    entries.stream()
        .filter(entry -> !entry.key().equals("preset") && !isSweep(entry))
        .forEach(entry -> set(entry, folder));
    entries.stream().filter(Draft::isSweep).forEach(entry -> set(entry, folder));
  }

  /** Applies {@code key=value}. A path is relative to the working directory. */
  public void override(String assignment) {
    Entry entry = TomlInput.override(assignment);
    if (entry.key().equals("preset")) {
      throw entry.error("a preset is named in place of the scenario's file, or inside that file");
    }
    set(entry, Path.of(""));
  }

  /** Returns what has been read. */
  public Study finish() {
    double cases = algorithms.size();
    for (List<Entry> axis : sweep.values()) {
      cases *= axis.size();
      if (cases > MOST_CASES) {
        throw axis.get(0)
            .error(
                "the sweep's points times the algorithms make more than "
                    + MOST_CASES
                    + " cases, which is the limit");
      }
    }
    // The presets' loss is fitted to the generated channel; a user's file is taken as it is.
    Entry model = values.get("channel.model");
    if (model != null && model.value().equals("file")) {
      values
          .values()
          .removeIf(
              entry ->
                  entry.key().equals("channel.extra_loss_db")
                      && entry.origin().startsWith(Presets.ORIGIN));
    }
    return new Study(
        Settings.defaults(classNames).with(values.values()),
        algorithms,
        List.copyOf(sweep.values()));
  }

  private static boolean isSweep(Entry entry) {
    return entry.key().equals(SWEEP) || entry.key().startsWith(SWEEP + ".");
  }

  private void set(Entry entry, Path folder) {
    if (entry.key().equals("algorithms")) {
      setAlgorithms(entry);
    } else if (entry.value() instanceof Map<?, ?> && Keys.find(entry.key()).isEmpty()) {
      setTable(entry, folder);
    } else if (entry.key().equals(SWEEP)) {
      throw entry.refuse("it must be a table of keys, each with a list of values");
    } else if (isSweep(entry)) {
      setSweep(entry.withKey(entry.key().substring(SWEEP.length() + 1)), folder);
    } else {
      values.put(entry.key(), checked(entry, folder));
      sweep.remove(entry.key());
    }
  }

  private void setTable(Entry table, Path folder) {
    if (table.key().equals(SWEEP)) {
      sweep.clear();
    }
    // A class may have no keys of its own.
    Matcher ofClass = Keys.OF_CLASS.matcher(table.key() + ".share");
    if (ofClass.matches()) {
      classNames.add(ofClass.group(1));
    }
    TomlInput.children(table).forEach(child -> set(child, folder));
  }

  private void setAlgorithms(Entry list) {
    List<Entry> items = list.value() instanceof List<?> ? TomlInput.children(list) : List.of(list);
    algorithms = items.stream().map(AlgorithmEntry::read).toList();
    if (algorithms.isEmpty()) {
      throw list.refuse("it must name at least one solver");
    }
    Set<String> labels = new HashSet<>();
    for (AlgorithmEntry algorithm : algorithms) {
      if (!labels.add(algorithm.label())) {
        throw algorithm.error(
            "algorithms lists '"
                + algorithm.label()
                + "' twice; give each its own label, as in"
                + " { solver = \"jsfra\", label = \"jsfra q=1\", q = 1 }");
      }
    }
  }

  private void setSweep(Entry axis, Path folder) {
    if (List.of("drops", "algorithms").contains(axis.key()) || axis.key().startsWith("output.")) {
      throw axis.error(axis.key() + " cannot be swept; give it outside [sweep]");
    }
    Keys.require(axis);
    List<Entry> points = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (Entry item : TomlInput.children(axis)) {
      Entry point = checked(item.withKey(axis.key()), folder);
      if (!seen.add(point.value())) {
        throw point.refuse("the sweep lists that value twice");
      }
      points.add(point);
    }
    if (points.isEmpty()) {
      throw axis.refuse("a sweep needs at least one value");
    }
    sweep.put(axis.key(), List.copyOf(points));
  }

  private Entry checked(Entry given, Path folder) {
    Key key = Keys.require(given);
    if (given.value() instanceof List<?> && !key.rule().wanted().startsWith("a list")) {
      throw given.refuse(
          "it must be " + key.rule().wanted() + ". A list of values belongs in [sweep]");
    }
    Entry entry = key.rule().check(TomlInput.plain(given));
    Matcher ofClass = Keys.OF_CLASS.matcher(entry.key());
    if (ofClass.matches()) {
      classNames.add(ofClass.group(1));
    }
    if (!key.namesFile()) {
      return entry;
    }
    try {
      // A scenario written on Windows runs anywhere.
      String path = entry.value().toString().replace('\\', '/');
      return entry.withValue(folder.resolve(path).toAbsolutePath().normalize());
    } catch (InvalidPathException e) {
      throw entry.refuse("that is not a path: " + e.getReason());
    }
  }
}
