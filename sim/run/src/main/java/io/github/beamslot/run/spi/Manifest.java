package io.github.beamslot.run.spi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.beamslot.engine.BadInputException;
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
 * @param revisions the revision behind each fingerprint; empty in a folder of release 0.1
 * @param reference the label of the algorithm that the others are compared with; empty for the
 *     first
 */
record Manifest(
    int format,
    int drops,
    Shard shard,
    List<String> cases,
    List<String> backends,
    List<Failure> failures,
    String scenario,
    List<String> revisions,
    String reference) {

  Manifest {
    requireNonNull(shard);
    requireNonNull(scenario);
    cases = List.copyOf(cases);
    backends = List.copyOf(backends);
    failures = List.copyOf(failures);
    revisions = List.copyOf(requireNonNullElse(revisions, List.of()));
    reference = requireNonNullElse(reference, "");
    if (!revisions.isEmpty() && revisions.size() != cases.size()) {
      throw new IllegalArgumentException("the revisions are not those of the cases");
    }
  }

  static Manifest of(Scenario scenario, Shard shard) {
    return new Manifest(
        Format.VERSION,
        scenario.drops(),
        shard,
        Fingerprints.of(scenario),
        List.of(),
        List.of(),
        scenario.toToml(),
        scenario.cases().stream()
            .map(
                each ->
                    each.revision()
                        .orElseThrow(
                            () -> new BadInputException("unknown solver '" + each.solver() + "'")))
            .toList(),
        "");
  }

  Manifest with(Shard part, List<Failure> failed) {
    return new Manifest(
        format, drops, part, cases, backends, failed, scenario, revisions, reference);
  }

  Manifest withCases(List<String> fingerprints, List<String> theirRevisions) {
    return new Manifest(
        format,
        drops,
        shard,
        fingerprints,
        backends,
        failures,
        scenario,
        theirRevisions,
        reference);
  }

  Manifest withBackends(List<String> used) {
    return new Manifest(
        format, drops, shard, cases, used, failures, scenario, revisions, reference);
  }

  /** Returns this with the reference that the user has named, if any. */
  Manifest comparedWith(String label, Scenario parsed) {
    if (label.isEmpty()) {
      return this;
    }
    if (!parsed.labels().contains(label)) {
      throw new BadInputException(
          "the reference '"
              + label
              + "' is not one of the algorithms: "
              + String.join(", ", parsed.labels()));
    }
    return withReference(label);
  }

  Manifest withReference(String label) {
    return new Manifest(
        format, drops, shard, cases, backends, failures, scenario, revisions, label);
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
