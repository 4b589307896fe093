package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.engine.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Parses TOML into entries that remember their lines. A table becomes a map from names to entries,
 * in the text's order, and an array a list of entries.
 */
final class TomlInput {
  private static final int LONGEST_LINE_SHOWN = 100;

  private TomlInput() {}

  /** Returns the entries at the top level of a document. */
  static List<Entry> document(String text, String source) {
    TomlParseResult parsed = Toml.parse(text);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      int number = error.position().line();
      String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
      String shown = line.substring(0, Math.min(line.length(), LONGEST_LINE_SHOWN));
      throw new BadInputException(
          source
              + ", line "
              + number
              + ": not valid TOML: "
              + error.getMessage()
              + (line.isEmpty() ? "" : "\n  " + shown.replaceAll("[\\p{Cntrl}&&[^\t]]", "?"))
              + advice(line));
    }
    return List.copyOf(table(parsed, "", line -> source + ", line " + line).values());
  }

  /** Returns the entry of a {@code --set} option. */
  static Entry override(String assignment) {
    String origin = "--set " + assignment;
    int equals = assignment.indexOf('=');
    if (equals < 0 || assignment.substring(0, equals).isBlank()) {
      throw new BadInputException(origin + ": write key=value, as in traffic.packet_bits=3200");
    }
    String key = assignment.substring(0, equals).replaceAll("[\"']", "").strip();
    String text = assignment.substring(equals + 1).strip();
    boolean wantsList =
        key.equals("algorithms") || key.startsWith("sweep.") || key.equals("network.weights");
    // Shells eat quotes, so words and lists of words are taken without them.
    return new Entry(
        key,
        value(text, key, origin).orElseGet(() -> wantsList ? looseList(text, key, origin) : text),
        origin);
  }

  /** Returns the entries of a table or an array; any other entry stands alone. */
  static List<Entry> children(Entry entry) {
    if (entry.value() instanceof Map<?, ?> table) {
      return table.values().stream().map(Entry.class::cast).toList();
    }
    return entry.value() instanceof List<?> list
        ? list.stream().map(Entry.class::cast).toList()
        : List.of(entry);
  }

  /** Returns an entry whose arrays hold plain values in place of entries. */
  static Entry plain(Entry entry) {
    return entry.value() instanceof List<?>
        ? entry.withValue(children(entry).stream().map(item -> plain(item).value()).toList())
        : entry;
  }

  private static Optional<Object> value(String text, String key, String origin) {
    TomlParseResult parsed = Toml.parse("value = " + text);
    return parsed.hasErrors() || parsed.size() != 1
        ? Optional.empty()
        : Optional.ofNullable(parsed.get("value")).map(v -> convert(v, key, line -> origin));
  }

  private static List<Entry> looseList(String text, String key, String origin) {
    if (text.contains("{")) {
      throw new BadInputException(
          origin
              + ": not valid TOML; put the whole option in single quotes and words in double"
              + " quotes, as in 'algorithms=[{solver=\"jsfra\", q=1}]'");
    }
    return Arrays.stream(text.replaceAll("^\\[|]$", "").split(",", -1))
        .map(item -> new Entry(key, value(item, key, origin).orElse(item.strip()), origin))
        .toList();
  }

  private static Map<String, Entry> table(TomlTable table, String prefix, IntFunction<String> at) {
    List<String> names = new ArrayList<>(table.keySet());
    names.sort(
        Comparator.comparingInt((String name) -> position(table, name).line())
            .thenComparingInt(name -> position(table, name).column()));
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String name : names) {
      Object value = convert(Objects.requireNonNull(table.get(List.of(name))), prefix + name, at);
      entries.put(name, new Entry(prefix + name, value, at.apply(position(table, name).line())));
    }
    return entries;
  }

  private static TomlPosition position(TomlTable table, String name) {
    return Objects.requireNonNull(table.inputPositionOf(List.of(name)));
  }

  private static Object convert(Object value, String key, IntFunction<String> at) {
    if (value instanceof TomlArray array) {
      List<Entry> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        int line = Objects.requireNonNull(array.inputPositionOf(i)).line();
        items.add(new Entry(key, convert(array.get(i), key, at), at.apply(line)));
      }
      return items;
    }
    return value instanceof TomlTable table ? table(table, key + ".", at) : value;
  }

  private static String advice(String line) {
    if (line.matches(".*[\u2018\u2019\u201c\u201d].*")) {
      return "\nUse straight quotes (\"), not curly ones.";
    }
    if (line.contains("\\")) {
      return "\nWrite a path with / in place of \\, or put it in single quotes.";
    }
    if (line.matches("[^#]*=\\s*-?\\d+,\\d+.*")) {
      return "\nWrite numbers with a decimal point, and no comma.";
    }
    if (line.matches("[^#]*=\\s*-?\\.\\d.*")) {
      return "\nWrite a digit before the decimal point.";
    }
    if (line.matches("[^#]*=\\s*(True|TRUE|False|FALSE).*")) {
      return "\nWrite true and false in lower case.";
    }
    return line.matches("[^#]*=[\\s\\[]*[A-Za-z].*") ? "\nPut words in quotes." : "";
  }
}
