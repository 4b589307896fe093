package io.github.beamslot.sim;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.sim.internal.policy.PolicyCatalog;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Draft;
import io.github.beamslot.sim.internal.scenario.Presets;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.Study;
import io.github.beamslot.sim.internal.scenario.StudyWriter;
import io.github.beamslot.sim.internal.scenario.TextFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A study to simulate: a network, its traffic, the algorithms to compare and the keys to sweep.
 * Immutable. Anything wrong with it raises {@link BadInputException}, naming the line and the key.
 */
public final class Scenario {
  private final Study study;
  private final List<SweepPoint> points = new ArrayList<>();
  private final List<Case> cases = new ArrayList<>();

  private Scenario(Study study, List<? extends PolicyProvider> policies) {
    this.study = study;
    PolicyCatalog catalog = new PolicyCatalog(policies);
    for (Settings settings : study.points()) {
      SweepPoint point = new SweepPoint(points.size(), study.valuesAt(settings));
      points.add(point);
      study
          .algorithms()
          .forEach(algorithm -> cases.add(new Case(point, algorithm, settings, catalog)));
    }
  }

  /**
   * Reads a preset or a TOML file, and {@link #check checks} it. Paths in a file are relative to
   * that file.
   *
   * @param overrides each {@code key=value}, applied in order; a path there is relative to the
   *     working directory
   */
  public static Scenario load(String presetOrFile, List<String> overrides) {
    return load(presetOrFile, overrides, List.of());
  }

  /** Does as {@link #load(String, List)}, {@link #withPolicies with policies} of the caller's. */
  public static Scenario load(
      String presetOrFile, List<String> overrides, List<? extends PolicyProvider> policies) {
    return loadFinding(presetOrFile, overrides, names -> policies);
  }

  /**
   * Does as {@link #load(String, List, List)}, for a caller who must see the scenario to know which
   * policies it needs.
   *
   * @param finder is given the distinct names of the algorithms' solvers and policies
   */
  public static Scenario loadFinding(
      String presetOrFile,
      List<String> overrides,
      Function<List<String>, List<? extends PolicyProvider>> finder) {
    Study study;
    if (presets().contains(presetOrFile)) {
      study =
          read(Presets.source(presetOrFile), Presets.ORIGIN + presetOrFile, Path.of(""), overrides);
    } else {
      Path file = existingFile(presetOrFile);
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      study = read(TextFile.readScenario(file), presetOrFile, folder, overrides);
    }
    List<String> names =
        study.algorithms().stream().map(AlgorithmEntry::solver).distinct().toList();
    Scenario scenario = new Scenario(study, finder.apply(names));
    scenario.check();
    return scenario;
  }

  /**
   * Reads TOML text. Its input files and solvers need not be present until it is {@link #check
   * checked} or simulated.
   *
   * @param folder what paths in the text are relative to
   * @param overrides as for {@link #load(String, List)}
   */
  public static Scenario parse(String toml, Path folder, List<String> overrides) {
    return new Scenario(read(toml, "scenario", folder, overrides), List.of());
  }

  /**
   * Returns this scenario with policies that its {@code algorithms} can name. They come before any
   * of the same name on the class path, and replace those that were passed before.
   */
  public Scenario withPolicies(List<? extends PolicyProvider> policies) {
    return new Scenario(study, policies);
  }

  /** Returns the names of the built-in scenarios. */
  public static List<String> presets() {
    return Presets.NAMES;
  }

  /** Returns a preset as commented TOML to start from, with every key. */
  public static String presetText(String name) {
    String source = Presets.source(name);
    return source.lines().findFirst().orElseThrow()
        + "\n\n"
        + parse("preset = '" + name + "'", Path.of(""), List.of()).toToml();
  }

  /** Checks what the keys alone do not show: solvers, models, input files and sizes. */
  public void check() {
    ScenarioCheck.check(cases);
  }

  /** Returns what is allowed but probably not meant, a sentence each. */
  public List<String> warnings() {
    return ScenarioCheck.warnings(cases);
  }

  /**
   * Returns the one back end that every case is to use.
   *
   * @param requested a back end's name, or {@code auto}
   */
  public String chooseBackend(String requested) {
    return Solvers.chooseBackend(requested, new Footprint(cases).largest());
  }

  /** Returns an estimate of the heap that one {@link DropSimulator} needs for all cases. */
  public long bytesPerThread() {
    return new Footprint(cases).bytesPerThread();
  }

  /** Refuses, with the estimate, a number of simulators that the heap cannot hold. */
  public void requireMemory(int threads) {
    new Footprint(cases).requireMemory(threads);
  }

  /** Returns the scenario with every key resolved and absolute paths. It gives the same cases. */
  public String toToml() {
    return toToml(Path::toString);
  }

  /** Returns {@link #toToml()} with each of the {@link #inputFiles} under another name. */
  public String toToml(Function<Path, String> fileName) {
    List<Path> read = inputFiles();
    return StudyWriter.write(
        study, file -> read.contains(file) ? fileName.apply(file) : file.toString());
  }

  /** Returns the channel files and traces that any case reads, each once, as absolute paths. */
  public List<Path> inputFiles() {
    return cases.stream().flatMap(each -> each.inputFiles().stream()).distinct().toList();
  }

  /** Returns the seed, where it is not swept. */
  public long seed() {
    return study.base().seed();
  }

  /** Returns the number of drops. They are numbered from 0. */
  public int drops() {
    return study.base().whole("drops");
  }

  /** Returns the swept keys, such as {@code traffic.arrivals_per_slot}, in the order given. */
  public List<String> sweptKeys() {
    return study.sweptKeys();
  }

  /** Returns every combination of swept values, the last key changing fastest. */
  public List<SweepPoint> points() {
    return List.copyOf(points);
  }

  /** Returns the algorithms' labels, which differ, in the order given. */
  public List<String> labels() {
    return study.algorithms().stream().map(AlgorithmEntry::label).toList();
  }

  /** Returns every algorithm at the first point, then at the second, and so on. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  private static Study read(String toml, String source, Path folder, List<String> overrides) {
    Draft draft = new Draft();
    draft.read(toml, source, folder);
    overrides.forEach(draft::override);
    return draft.finish();
  }

  private static Path existingFile(String name) {
    Path file;
    try {
      file = Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + name + "' is not a path: " + e.getReason(), e);
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          name + " is a folder; name a TOML file, such as " + file.resolve("scenario.toml"));
    }
    if (!Files.exists(file)) {
      throw new BadInputException(
          name.matches(".*[./\\\\].*")
              ? "the scenario " + name + " does not exist"
              : "'" + name + "' is neither a file nor a preset" + Spelling.hint(name, presets()));
    }
    return file;
  }
}
