package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results that a folder lacks, at a bit per drop. */
public final class Plan {
  /** Cases of one unit share work, but a unit that is cut short is lost whole. */
  private static final int MOST_CASES_PER_UNIT = 128;

  private final List<String> fingerprints;
  private final Map<List<Integer>, BitSet> dropsByMissingCases;
  private final Set<String> backends;

  private Plan(
      List<String> fingerprints,
      Map<List<Integer>, BitSet> dropsByMissingCases,
      Set<String> backends) {
    this.backends = backends;
    this.fingerprints = fingerprints;
    this.dropsByMissingCases = dropsByMissingCases;
  }

  /** Reads what is stored, deleting what is damaged. The caller holds the folder's lock. */
  static Plan survey(
      Manifest manifest, List<Case> cases, UnitStore store, Consumer<String> warnings) {
    List<Integer> distinct = distinctCases(manifest.cases(), cases);
    Map<List<Integer>, BitSet> missing = new LinkedHashMap<>();
    Set<String> backends = new HashSet<>();
    Set<String> wanted = Set.copyOf(manifest.cases());
    for (int drop : manifest.shard().drops(manifest.drops())) {
      store.removeLeftovers(drop);
      Set<String> stored = new HashSet<>();
      store
          .read(
              drop,
              damaged -> {
                warnings.accept(damaged + " is damaged; computing it again");
                Disk.delete(damaged);
              })
          .forEach(
              unit -> {
                stored.addAll(unit.results().keySet());
                if (unit.results().keySet().stream().anyMatch(wanted::contains)) {
                  backends.add(unit.backend());
                }
              });
      List<Integer> lacking =
          distinct.stream().filter(index -> !stored.contains(manifest.cases().get(index))).toList();
      if (!lacking.isEmpty()) {
        missing.computeIfAbsent(lacking, key -> new BitSet()).set(drop);
      }
    }
    return new Plan(manifest.cases(), missing, backends);
  }

  /** Returns what decides the back end of the results that are lacking. */
  public BackendChoice backendChoice(String requested) {
    return new BackendChoice(requested, backends.size() == 1 ? backends.iterator().next() : null);
  }

  /** Returns what each case's results are to be stored under. */
  public List<String> fingerprints() {
    return fingerprints;
  }

  /** Returns the fingerprints of the cases that any drop lacks. */
  Set<String> lackingFingerprints() {
    return dropsByMissingCases.keySet().stream()
        .flatMap(List::stream)
        .map(fingerprints::get)
        .collect(Collectors.toSet());
  }

  /** Returns how many drops lack a result. */
  int drops() {
    return dropsByMissingCases.values().stream().mapToInt(BitSet::cardinality).sum();
  }

  /** Returns how many results a drop lacks. */
  int casesOf(int drop) {
    return dropsByMissingCases.entrySet().stream()
        .filter(entry -> entry.getValue().get(drop))
        .mapToInt(entry -> entry.getKey().size())
        .sum();
  }

  /** Returns how many units {@link #units} gives. */
  long unitCount(int workers) {
    return dropsByMissingCases.entrySet().stream()
        .mapToLong(
            entry ->
                (long) batches(entry.getKey(), workers).size() * entry.getValue().cardinality())
        .sum();
  }

  /** Returns the units, made as they are asked for, and cut finer if workers would stand idle. */
  public Iterator<Unit> units(int workers) {
    Iterator<Map.Entry<List<Integer>, BitSet>> groups = dropsByMissingCases.entrySet().iterator();
    // A stream's flatMap would hold all the units of a group at once.
    return new Iterator<>() {
      private List<List<Integer>> batches = List.of();
      private BitSet drops = new BitSet();
      private int drop = -1;
      private int batch;

      @Override
      public boolean hasNext() {
        return drop >= 0 || groups.hasNext();
      }

      @Override
      public Unit next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (drop < 0) {
          Map.Entry<List<Integer>, BitSet> group = groups.next();
          batches = batches(group.getKey(), workers);
          drops = group.getValue();
          drop = drops.nextSetBit(0);
        }
        Unit unit = new Unit(drop, batches.get(batch));
        batch = (batch + 1) % batches.size();
        if (batch == 0) {
          drop = drops.nextSetBit(drop + 1);
        }
        return unit;
      }
    };
  }

  private List<List<Integer>> batches(List<Integer> cases, int workers) {
    int size = cases.size();
    int count = Math.min(size, Math.max(workers / drops(), (size - 1) / MOST_CASES_PER_UNIT + 1));
    List<List<Integer>> batches = new ArrayList<>();
    for (long batch = 0; batch < count; batch++) {
      int from = (int) (batch * size / count);
      batches.add(List.copyOf(cases.subList(from, (int) ((batch + 1) * size / count))));
    }
    return batches;
  }

  /** One case per fingerprint, each algorithm's side by side: its sweep points share the most. */
  private static List<Integer> distinctCases(List<String> fingerprints, List<Case> cases) {
    Map<String, Integer> first = new HashMap<>();
    return IntStream.range(0, cases.size())
        .boxed()
        .filter(index -> first.putIfAbsent(fingerprints.get(index), index) == null)
        .sorted(Comparator.comparing(index -> cases.get(index).label()))
        .toList();
  }
}
