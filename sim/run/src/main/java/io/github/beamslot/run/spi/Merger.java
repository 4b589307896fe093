package io.github.beamslot.run.spi;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.sim.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Makes tables from stored results: those of one folder, or of shards gathered into a new one. */
public final class Merger {
  private static final int MOST_NAMED = 50;

  private record Source(RunFolder folder, Manifest manifest) {
    /** What all shards of one run have in common. */
    List<?> identity() {
      return List.of(manifest.cases(), manifest.drops(), manifest.shard().count());
    }

    @Override
    public String toString() {
      return folder.path().toString();
    }
  }

  private Merger() {}

  /** Writes a folder's tables again. */
  public static Run redraw(Path path, RunListener listener) {
    return redraw(path, "", listener);
  }

  /** Writes a folder's tables again, comparing with another algorithm unless its label is empty. */
  public static Run redraw(Path path, String reference, RunListener listener) {
    RunFolder folder = new RunFolder(path);
    folder.requireManifest();
    FolderLock lock = FolderLock.acquire(path, listener::warn);
    try {
      Manifest manifest = folder.requireManifest();
      Scenario scenario = Run.scenarioOf(folder, manifest);
      return Tables.write(folder, manifest.comparedWith(reference, scenario), scenario, listener);
    } finally {
      lock.release();
    }
  }

  /**
   * Copies the shards of a run, given in any order, into one folder. They are left unchanged.
   *
   * @param partial whether missing and unfinished shards are only warned of
   * @param force whether to delete what the target holds
   * @throws BadInputException naming every shard that is missing, unfinished, doubled or foreign
   */
  public static Run merge(
      List<Path> paths, Path target, boolean partial, boolean force, RunListener listener) {
    return merge(paths, target, partial, force, "", listener);
  }

  /** Merges, comparing with another algorithm than the shards do unless its label is empty. */
  public static Run merge(
      List<Path> paths,
      Path target,
      boolean partial,
      boolean force,
      String reference,
      RunListener listener) {
    if (paths.size() == 1 && Disk.isSame(paths.get(0), target)) {
      return redraw(target, reference, listener);
    }
    List<Source> sources =
        paths.stream()
            .sorted()
            .map(RunFolder::new)
            .map(folder -> new Source(folder, folder.requireManifest()))
            .sorted(Comparator.comparingInt(source -> source.manifest.shard().index()))
            .toList();
    if (paths.stream().anyMatch(path -> Disk.isSame(path, target))) {
      throw new BadInputException(
          "--out " + target + " is one of the folders to merge; name a new one");
    }
    Source model = mostCommon(sources);
    Scenario scenario = Run.scenarioOf(model.folder, model.manifest);
    check(sources, model, scenario, partial, listener);

    List<Failure> failures =
        sources.stream().flatMap(source -> source.manifest.failures().stream()).toList();
    Manifest manifest =
        model.manifest.with(Shard.WHOLE, failures).comparedWith(reference, scenario);
    RunFolder folder = new RunFolder(target);
    FolderLock lock = FolderLock.acquire(target, listener::warn);
    try {
      folder.claim(manifest, scenario.inputFiles(), force, listener::warn);
      for (Source source : sources) {
        for (int drop : source.manifest.shard().drops(manifest.drops())) {
          source.folder.units().copy(drop, folder.units());
        }
      }
      return Tables.write(folder, manifest, scenario, listener);
    } finally {
      lock.release();
    }
  }

  private static Source mostCommon(List<Source> sources) {
    Map<List<?>, Long> votes = sources.stream().collect(groupingBy(Source::identity, counting()));
    return Collections.max(
        sources, Comparator.comparingLong(source -> votes.getOrDefault(source.identity(), 0L)));
  }

  private static void check(
      List<Source> sources,
      Source model,
      Scenario scenario,
      boolean partial,
      RunListener listener) {
    List<String> faults = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    Map<Integer, List<Source>> byIndex = new TreeMap<>();
    for (Source source : sources) {
      Shard shard = source.manifest.shard();
      if (!source.identity().equals(model.identity())) {
        faults.add(mismatch(source, model));
        continue;
      }
      byIndex.computeIfAbsent(shard.index(), index -> new ArrayList<>()).add(source);
      long missing =
          new Run(source.folder, source.manifest, scenario, listener::warn, (drop, all) -> {})
              .missingResults();
      if (missing > 0) {
        gaps.add(source + " is unfinished: it lacks " + missing + " of its results");
      }
    }
    int count = model.manifest.shard().count();
    byIndex.forEach(
        (index, holders) -> {
          if (holders.size() > 1) {
            String names = holders.stream().map(Source::toString).collect(joining(" and "));
            faults.add("shard " + new Shard(index, count) + " is doubled: " + names);
          }
        });
    if (byIndex.size() < count) {
      gaps.add(missingShards(byIndex, count));
    }
    if (faults.isEmpty() && (partial || gaps.isEmpty())) {
      gaps.forEach(listener::warn);
      return;
    }
    String advice =
        faults.isEmpty() ? "\nFinish them, or add --partial to merge what there is." : "";
    faults.addAll(gaps);
    throw new BadInputException("cannot merge:\n  " + String.join("\n  ", faults) + advice);
  }

  private static String mismatch(Source source, Source model) {
    Manifest own = source.manifest;
    if (own.cases().equals(model.manifest.cases()) && own.drops() == model.manifest.drops()) {
      return source
          + " is shard "
          + own.shard()
          + ", but "
          + model
          + " is "
          + model.manifest.shard();
    }
    return source
        + " is from another scenario: "
        + Difference.between(own, model.manifest, "there", "in " + model);
  }

  private static String missingShards(Map<Integer, List<Source>> present, int count) {
    int missing = count - present.size();
    String names =
        IntStream.rangeClosed(1, count)
            .filter(index -> !present.containsKey(index))
            .limit(MOST_NAMED)
            .mapToObj(index -> new Shard(index, count).toString())
            .collect(joining(", "));
    String more = missing > MOST_NAMED ? " and " + (missing - MOST_NAMED) + " more" : "";
    return missing == 1
        ? "shard " + names + " is missing"
        : "shards " + names + more + " are missing";
  }
}
