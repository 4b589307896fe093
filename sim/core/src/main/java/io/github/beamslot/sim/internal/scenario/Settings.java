package io.github.beamslot.sim.internal.scenario;

import static java.util.stream.Collectors.joining;

import io.github.beamslot.engine.BadInputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;

/** One checked value for each key: a scenario at one point of its sweep. Immutable. */
public final class Settings {
  private final Map<String, Entry> entries;
  private final List<String> classNames;

  private Settings(Map<String, Entry> entries, List<String> classNames) {
    this.entries = entries;
    this.classNames = classNames;
  }

  /** Returns the defaults, for a scenario that declares the given classes of users. */
  static Settings defaults(Collection<String> classNames) {
    return new Settings(Map.of(), List.copyOf(classNames))
        .with(
            Keys.ALL.stream()
                .filter(key -> !key.optional())
                .map(key -> new Entry(key.name(), key.usual(), ""))
                .toList());
  }

  Settings with(Collection<Entry> changes) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changes.forEach(entry -> changed.put(entry.key(), entry));
    return new Settings(changed, classNames);
  }

  /** Returns the classes of users that the scenario declares. */
  public List<String> classNames() {
    return classNames;
  }

  /** Returns these settings with a class's own keys in place of the general ones. */
  public Settings ofClass(String name) {
    String prefix = "classes." + name + ".";
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    under(prefix).forEach(entry -> changed.put(entry.key().substring(prefix.length()), entry));
    return new Settings(changed, List.of());
  }

  /** Returns whether an optional key has a value. */
  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Returns a number. */
  public double number(String key) {
    return ((Number) entry(key).value()).doubleValue();
  }

  /** Returns a whole number. */
  public int whole(String key) {
    return Math.toIntExact((Long) entry(key).value());
  }

  /** Returns the symbols that a sub-channel carries in a slot: the bits of 1 bit/s/Hz. */
  public double symbolsPerSlot() {
    return number("network.subchannel_khz") * number("network.slot_ms");
  }

  /** Returns the slots of a drop, with the warm-up. */
  public int totalSlots() {
    return whole("warmup_slots") + whole("slots");
  }

  /** Returns the seed. */
  public long seed() {
    return (Long) entry("seed").value();
  }

  /** Returns a flag. */
  public boolean flag(String key) {
    return (Boolean) entry(key).value();
  }

  /** Returns a word or name. */
  public String text(String key) {
    return (String) entry(key).value();
  }

  /** Returns the model of the section {@code channel} or {@code traffic}, in lower case. */
  public String model(String section) {
    return text(section + ".model");
  }

  /** Returns a file's absolute path. */
  public Path path(String key) {
    return (Path) entry(key).value();
  }

  /** Returns a list of numbers. */
  public double[] numbers(String key) {
    return ((List<?>) entry(key).value())
        .stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
  }

  /** Returns the numbers whose keys start with a prefix, by the rest of their keys. */
  public Map<String, Double> numbersUnder(String prefix) {
    Map<String, Double> numbers = new TreeMap<>();
    for (Entry entry : under(prefix)) {
      if (entry.value() instanceof Number number) {
        numbers.put(entry.key().substring(prefix.length()), number.doubleValue());
      }
    }
    return numbers;
  }

  /** Returns the values of the chosen keys: Long, Double, Boolean, String, Path or List. */
  public Map<String, Object> values(Predicate<String> chosen) {
    Map<String, Object> values = new TreeMap<>();
    entries.forEach((key, entry) -> values.put(key, entry.value()));
    values.keySet().removeIf(chosen.negate());
    return values;
  }

  /** Adds where a key was given to an error whose message starts with that key. */
  public BadInputException locate(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    Entry entry = entries.get(message.split(" ", 2)[0]);
    return entry == null ? refusal : entry.error(message);
  }

  /** Returns an error that names where a key was given, and its value, before the reason. */
  public BadInputException refuse(String key, String why) {
    return entry(key).refuse(why);
  }

  /**
   * Returns sorted lines for the chosen keys that are not at their defaults. Classes go by number
   * and files go unnamed, so that renaming either changes nothing.
   */
  public String canonical(Predicate<String> chosen) {
    return entries.values().stream()
        .filter(entry -> chosen.test(entry.key()) && !(entry.value() instanceof Path))
        .filter(entry -> !isDefault(entry))
        .map(entry -> numbered(entry.key()) + " = " + TomlText.of(entry.value()) + "\n")
        .sorted()
        .collect(joining());
  }

  Entry entry(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw new IllegalArgumentException("the scenario has no value for " + key);
    }
    return entry;
  }

  List<Entry> under(String prefix) {
    return entries.values().stream().filter(entry -> entry.key().startsWith(prefix)).toList();
  }

  private static boolean isDefault(Entry entry) {
    return Keys.ALL.stream()
        .anyMatch(
            key ->
                key.name().equals(entry.key())
                    && !key.optional()
                    && key.usual().equals(entry.value()));
  }

  private String numbered(String key) {
    Matcher ofClass = Keys.OF_CLASS.matcher(key);
    return ofClass.matches()
        ? "classes." + classNames.indexOf(ofClass.group(1)) + "." + ofClass.group(2)
        : key;
  }
}
