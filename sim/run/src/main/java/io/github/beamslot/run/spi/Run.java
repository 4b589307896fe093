package io.github.beamslot.run.spi;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.run.spi.statistics.Metric;
import io.github.beamslot.run.spi.statistics.Sample;
import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.DropResult;
import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.Summary;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results in a run's folder. Only their summaries are held in memory. */
public final class Run {
  /** Takes the stored results of one drop after another. */
  @FunctionalInterface
  public interface DropVisitor {
    /**
     * Takes a drop.
     *
     * @param results by their cases' places in the scenario; a partial run may lack some
     */
    void visit(int drop, SortedMap<Integer, DropResult> results);
  }

  private final RunFolder folder;
  private final Manifest manifest;
  private final Scenario scenario;
  private final SortedSet<String> backends = new TreeSet<>();
  private final SortedSet<String> releases = new TreeSet<>();
  private final List<String> labels;
  private final List<Sample> samples;
  private final List<Summary> summaries;
  private @Nullable Comparisons comparisons;

  /** Reads a folder once, showing each drop to a visitor on the way. */
  Run(
      RunFolder folder,
      Manifest manifest,
      Scenario scenario,
      Consumer<String> warnings,
      DropVisitor visitor) {
    this.folder = folder;
    this.manifest = Revisions.listedIn(manifest, scenario.cases());
    this.scenario = scenario;
    labels = Revisions.labels(scenario.cases(), this.manifest);
    int drops = manifest.shard().size(manifest.drops());
    samples = scenario.cases().stream().map(each -> new Sample(each, drops)).toList();
    read(
        warnings,
        unit -> {
          backends.add(unit.backend());
          releases.add(unit.release());
        },
        (drop, results) -> {
          for (int index = 0; index < samples.size(); index++) {
            DropResult result = results.get(index);
            if (result == null) {
              samples.get(index).skip();
            } else {
              samples.get(index).add(result);
            }
          }
          visitor.visit(drop, results);
        });
    summaries = samples.stream().map(Sample::summary).toList();
    outdatedWarning().ifPresent(warnings);
    if (backends.size() > 1) {
      warnings.accept(
          "the results come from several back ends, which round differently: " + backends);
    }
    if (releases.size() > 1) {
      warnings.accept("the results come from several releases of Beamslot: " + releases);
    }
  }

  /**
   * Reads a folder and changes nothing in it. A damaged unit counts as missing.
   *
   * @throws BadInputException if it is not a run's folder
   */
  public static Run open(Path path) {
    RunFolder folder = new RunFolder(path);
    Manifest manifest = folder.requireManifest();
    return new Run(
        folder, manifest, scenarioOf(folder, manifest), warning -> {}, (drop, all) -> {});
  }

  static Scenario scenarioOf(RunFolder folder, Manifest manifest) {
    Scenario scenario = Scenario.parse(manifest.scenario(), folder.path(), List.of());
    if (scenario.cases().size() != manifest.cases().size()) {
      throw new BadInputException(
          "the run.json in " + folder.path() + " does not list the cases of its own scenario");
    }
    return scenario;
  }

  /** Returns each case's name in tables, with the revision if that is not the present one. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the revision of the code that computed each case. */
  public List<String> revisions() {
    return manifest.revisions();
  }

  /** Returns a sentence for the user if any results are of an earlier revision. */
  public Optional<String> outdatedWarning() {
    List<Case> cases = scenario.cases();
    String outdated =
        IntStream.range(0, cases.size())
            .filter(index -> !labels.get(index).equals(cases.get(index).label()))
            .mapToObj(labels::get)
            .distinct()
            .collect(Collectors.joining(", "));
    return outdated.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "these results are of an earlier revision, and the present one gives other numbers: "
                + outdated
                + "; simulate --renew computes them anew");
  }

  /** Returns a sentence for the user if any case's queues were still growing as its drops ended. */
  public Optional<String> growthWarning() {
    List<Integer> growing =
        IntStream.range(0, samples.size())
            .filter(index -> samples.get(index).hasGrowingQueues())
            .boxed()
            .toList();
    return growing.stream()
        .max(Comparator.comparingDouble(index -> samples.get(index).value(Metric.BACKLOG_GROWTH)))
        .map(
            worst ->
                String.format(
                    Locale.ROOT,
                    "queues were still growing at the end in %d of %d cases, most for %s (by %.0f%% of the arriving bits). Some users"
                        + " get more traffic than they can be sent, or the drops need warmup_slots, so outage and latency depend on the"
                        + " number of slots; see backlog_growth in summary.csv",
                    growing.size(),
                    samples.size(),
                    name(worst),
                    100 * samples.get(worst).value(Metric.BACKLOG_GROWTH)));
  }

  /** Names a case by its label and its swept values. */
  public String name(int caseIndex) {
    List<String> values = scenario.cases().get(caseIndex).point().values();
    return labels.get(caseIndex) + (values.isEmpty() ? "" : " at " + String.join(", ", values));
  }

  /** Returns a sample per case of the scenario, in the same order. */
  public List<Sample> samples() {
    return samples;
  }

  /** Tells whether any packet was counted, which none is with full buffers. */
  public boolean hasPackets() {
    return summaries.stream().anyMatch(summary -> summary.packets() > 0);
  }

  /** Returns the algorithms' comparisons with the reference, and their supported loads. */
  public synchronized Comparisons comparisons() {
    if (comparisons == null) {
      comparisons = new Comparisons(this, manifest.reference());
    }
    return comparisons;
  }

  /** Returns a table as data. Those of users and of the logs are read from the stored drops. */
  public DataTable table(Table table) {
    return Tables.read(this, table);
  }

  /** Returns the folder, as it was named. */
  public Path folder() {
    return folder.path();
  }

  /** Returns the resolved scenario's file. */
  public Path scenarioFile() {
    return folder.path().resolve(RunFolder.SCENARIO);
  }

  /** Returns the scenario. */
  public Scenario scenario() {
    return scenario;
  }

  /** Returns the part of the drops that belongs in this folder. */
  public Shard shard() {
    return manifest.shard();
  }

  /** Returns a summary per case of the scenario, in the same order. */
  public List<Summary> summaries() {
    return summaries;
  }

  /** Returns the summary of one of {@link #scenario}'s cases. */
  public Summary summary(Case wanted) {
    return summaries.get(scenario.cases().indexOf(wanted));
  }

  /** Tells whether any case lacks any of the scenario's drops, as in every shard. */
  public boolean isPartial() {
    return summaries.stream().anyMatch(summary -> summary.drops() < manifest.drops());
  }

  /**
   * Returns how many results, each of a case on a drop, belong in this folder and are not in it.
   */
  public long missingResults() {
    long drops = manifest.shard().size(manifest.drops());
    return summaries.stream().mapToLong(summary -> drops - summary.drops()).sum();
  }

  /** Returns the first hundred failures of the latest attempt. */
  public List<Failure> failures() {
    return manifest.failures();
  }

  /** Returns the back ends that computed the results. */
  public List<String> backends() {
    return List.copyOf(backends);
  }

  /** Reads the drops that have any result, in order. */
  public void forEachDrop(DropVisitor visitor) {
    read(warning -> {}, unit -> {}, visitor);
  }

  private void read(Consumer<String> warnings, Consumer<UnitFile> used, DropVisitor visitor) {
    List<String> cases = manifest.cases();
    Consumer<Path> damaged = file -> warnings.accept(file + " is damaged, and counts as missing");
    for (int drop : manifest.shard().drops(manifest.drops())) {
      Map<String, UnitFile> holders = new HashMap<>();
      for (UnitFile unit : folder.units().read(drop, damaged)) {
        unit.results().keySet().forEach(fingerprint -> holders.putIfAbsent(fingerprint, unit));
      }
      SortedMap<Integer, DropResult> results = new TreeMap<>();
      for (int index = 0; index < cases.size(); index++) {
        UnitFile unit = holders.get(cases.get(index));
        if (unit != null) {
          used.accept(unit);
          results.put(index, unit.results().get(cases.get(index)));
        }
      }
      if (!results.isEmpty()) {
        visitor.visit(drop, results);
      }
    }
  }
}
