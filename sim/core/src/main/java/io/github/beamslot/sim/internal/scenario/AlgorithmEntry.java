package io.github.beamslot.sim.internal.scenario;

import static java.util.stream.Collectors.joining;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An entry of {@code algorithms}: a solver, its label, and options that hold for it alone. */
public final class AlgorithmEntry {
  private static final String SECTION = "solver.";
  private static final String PARAMETERS = "parameters.";

  private final Entry solver;
  private final String label;
  private final List<Entry> options;

  private AlgorithmEntry(Entry solver, String label, List<Entry> options) {
    this.solver = solver;
    this.label = label;
    this.options = List.copyOf(options);
  }

  /** Reads a solver's name, or a table with {@code solver}, {@code label} and options. */
  static AlgorithmEntry read(Entry item) {
    if (!(item.value() instanceof Map<?, ?>)) {
      Entry solver = Rule.text("a solver's name in quotes, or a table").check(item);
      return new AlgorithmEntry(solver, (String) solver.value(), List.of());
    }
    Entry solver = null;
    String label = null;
    List<Entry> options = new ArrayList<>();
    for (Entry field : TomlInput.children(item)) {
      String name = field.key().substring(item.key().length() + 1);
      switch (name) {
        case "solver" -> solver = Rule.NAME.check(field);
        case "label" -> label = (String) Rule.NAME.check(field).value();
        case "parameters" -> options.addAll(parameters(field));
        default -> options.add(option(name, field));
      }
    }
    if (solver == null) {
      throw item.refuse("a table there must name its solver, as in { solver = \"jsfra\", q = 1 }");
    }
    if (label == null) {
      label = solver.value() + options.stream().map(o -> " " + describe(o)).collect(joining());
    }
    return new AlgorithmEntry(solver, label, options);
  }

  /** Returns the solver's name. */
  public String solver() {
    return (String) solver.value();
  }

  /** Returns the name in tables and figures. */
  public String label() {
    return label;
  }

  /** Returns whether a key of {@code [solver]} is given for this algorithm in particular. */
  public boolean sets(String key) {
    return options.stream().anyMatch(option -> option.key().equals(key));
  }

  /** Returns whether parameters are given for this algorithm in particular. */
  public boolean setsParameters() {
    return options.stream().anyMatch(option -> option.key().startsWith(SECTION + PARAMETERS));
  }

  /** Returns settings in which this algorithm's options replace the general ones. */
  public Settings applyTo(Settings general) {
    return general.with(options);
  }

  /** Returns an error that names where this algorithm was given. */
  public BadInputException error(String message) {
    return solver.error(message);
  }

  /** Refuses a solver that is not among the known ones. */
  public void requireAmong(Collection<String> known) {
    if (!known.contains(solver())) {
      throw error("unknown solver '" + solver() + "'" + Spelling.hint(solver(), known));
    }
  }

  String toToml() {
    if (options.isEmpty() && label.equals(solver())) {
      return TomlText.of(label);
    }
    Map<String, Object> table = new LinkedHashMap<>();
    table.put("solver", solver());
    table.put("label", label);
    options.forEach(option -> table.put(option.key().substring(SECTION.length()), option.value()));
    return TomlText.of(table);
  }

  private static List<Entry> parameters(Entry table) {
    if (!(table.value() instanceof Map<?, ?>)) {
      throw table.refuse("it must be a table, as in parameters = { alpha = 2 }");
    }
    return TomlInput.children(table).stream()
        .map(field -> option(PARAMETERS + field.key().substring(table.key().length() + 1), field))
        .toList();
  }

  private static Entry option(String name, Entry field) {
    Key key = Keys.find(SECTION + name).orElse(null);
    if (key == null) {
      List<String> known = new ArrayList<>(List.of("solver", "label", "parameters"));
      known.addAll(Keys.namesIn("solver"));
      throw field.error(
          "unknown key '"
              + name
              + "' in algorithms"
              + Spelling.hint(name.equals("name") ? "solver" : name, known));
    }
    return key.rule().check(TomlInput.plain(field)).withKey(key.name());
  }

  private static String describe(Entry option) {
    String name = option.key().substring(SECTION.length()).replace(PARAMETERS, "");
    return option.value().equals(true)
        ? name
        : name + "=" + TomlText.of(option.value()).replace("\"", "");
  }
}
