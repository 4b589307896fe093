package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Says in which keys two runs' scenarios differ. */
final class Difference {
  private static final int MOST_KEYS = 3;

  private Difference() {}

  /** Returns a text such as "seed is 1 there and 2 here", given those two words for the places. */
  static String between(Manifest one, Manifest other, String onePlace, String otherPlace) {
    Map<String, String> first = keys(one.scenario());
    Map<String, String> second = keys(other.scenario());
    List<String> differences =
        Stream.concat(first.keySet().stream(), second.keySet().stream())
            .distinct()
            .filter(key -> !valueOf(first, key).equals(valueOf(second, key)))
            .limit(MOST_KEYS)
            .map(
                key ->
                    String.join(
                        " ",
                        key,
                        "is",
                        valueOf(first, key),
                        onePlace,
                        "and",
                        valueOf(second, key),
                        otherPlace))
            .toList();
    if (!differences.isEmpty()) {
      return String.join("; ", differences);
    }
    List<Case> cases = parse(one.scenario()).cases();
    List<String> own = Revisions.listedIn(one, cases).revisions();
    List<String> others = Revisions.listedIn(other, cases).revisions();
    return IntStream.range(0, cases.size())
        .filter(index -> !own.get(index).equals(others.get(index)))
        .mapToObj(
            index ->
                String.join(
                    " ",
                    "the revision of",
                    cases.get(index).label(),
                    "is",
                    own.get(index),
                    onePlace,
                    "and",
                    others.get(index),
                    otherPlace))
        .findFirst()
        .orElse("the content of an input file differs");
  }

  private static Scenario parse(String toml) {
    return Scenario.parse(toml, Path.of(""), List.of());
  }

  private static String valueOf(Map<String, String> keys, String key) {
    return keys.getOrDefault(key, "not set");
  }

  private static Map<String, String> keys(String toml) {
    Map<String, String> keys = new TreeMap<>();
    // Written again, the text of an earlier release gains the keys that it lacks.
    Toml.parse(parse(toml).toToml())
        .dottedEntrySet()
        .forEach(key -> keys.put(key.getKey(), show(key.getValue())));
    return keys;
  }

  private static String show(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(Difference::show).toList().toString();
    }
    if (value instanceof TomlTable table) {
      return table.entrySet().stream()
          .map(entry -> entry.getKey() + " = " + show(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value.toString();
  }
}
