package io.github.beamslot.run.spi;

import static java.util.Objects.requireNonNull;

import io.github.beamslot.sim.Scenario;
import java.util.List;
import java.util.Set;

/**
 * The content of {@code run.json}: which run a folder holds.
 *
 * @param format the folder's format version
 * @param drops the drops of the whole run
 * @param shard the part of them that belongs here
 * @param cases the cases' fingerprints, in the scenario's order
 * @param backends the back ends that computed the stored results
 * @param failures the first failures of the latest attempt
 * @param scenario the resolved TOML, kept here because users edit {@code scenario.toml}
 */
record Manifest(
    int format,
    int drops,
    Shard shard,
    List<String> cases,
    List<String> backends,
    List<Failure> failures,
    String scenario) {

  Manifest {
    requireNonNull(shard);
    requireNonNull(scenario);
    cases = List.copyOf(cases);
    backends = List.copyOf(backends);
    failures = List.copyOf(failures);
  }

  static Manifest of(Scenario scenario, Shard shard) {
    return new Manifest(
        Format.VERSION,
        scenario.drops(),
        shard,
        Fingerprints.of(scenario),
        List.of(),
        List.of(),
        scenario.toToml());
  }

  Manifest with(Shard part, List<Failure> failed) {
    return new Manifest(format, drops, part, cases, backends, failed, scenario);
  }

  Manifest withCases(List<String> fingerprints) {
    return new Manifest(format, drops, shard, fingerprints, backends, failures, scenario);
  }

  Manifest withBackends(List<String> used) {
    return new Manifest(format, drops, shard, cases, used, failures, scenario);
  }

  boolean hasCasesOf(Manifest other) {
    return Set.copyOf(cases).containsAll(other.cases);
  }

  boolean hasShardOf(Manifest other) {
    return shard.equals(other.shard) || shard.equals(Shard.WHOLE);
  }

  /** Tells whether this run asks for every result that the other does. */
  boolean covers(Manifest other) {
    return hasCasesOf(other) && hasShardOf(other) && drops >= other.drops;
  }
}
