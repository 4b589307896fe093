package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which {@linkplain Case#revision revision} computed stored results, and labels old ones. */
final class Revisions {
  private static final String FIRST = "1";
  private static final String UNKNOWN = "unknown";
  private static final Pattern NUMBERED = Pattern.compile("\\d{1,9}(\\+.*)?");

  /** No solver was past this when {@code run.json} did not list revisions. */
  private static final int LAST_UNLISTED = 4;

  /** Earlier revisions that live on under another name. */
  private static final Map<String, String> RENAMED = Map.of("rzf 1", "leakage");

  private Revisions() {}

  /** Returns the revision under which a case has one of a folder's fingerprints, if it has. */
  static Optional<String> find(
      Case wanted, Collection<String> held, List<String> listed, Fingerprints fingerprints) {
    return Stream.concat(
            listed.stream().distinct(),
            IntStream.rangeClosed(1, LAST_UNLISTED).mapToObj(Integer::toString))
        .filter(revision -> held.contains(fingerprints.of(wanted, revision)))
        .findFirst();
  }

  /** Returns a manifest that lists its cases' revisions, which those of release 0.1 do not. */
  static Manifest listedIn(Manifest manifest, List<Case> cases) {
    if (!manifest.revisions().isEmpty()) {
      return manifest;
    }
    Fingerprints fingerprints = new Fingerprints();
    List<String> revisions = new ArrayList<>();
    for (int index = 0; index < cases.size(); index++) {
      revisions.add(unlisted(cases.get(index), manifest.cases().get(index), fingerprints));
    }
    return manifest.withCases(manifest.cases(), revisions);
  }

  /** Tells a revision that its author has numbered from one that is the hash of a source text. */
  static boolean isNumbered(String revision) {
    return NUMBERED.matcher(revision).matches();
  }

  /** Returns each case's name in tables, which says so if its results are of another revision. */
  static List<String> labels(List<Case> cases, Manifest listed) {
    return IntStream.range(0, cases.size())
        .mapToObj(index -> label(cases.get(index), listed.revisions().get(index)))
        .toList();
  }

  private static String label(Case stored, String revision) {
    if (present(stored).orElse(revision).equals(revision)) {
      return stored.label();
    }
    String renamed = RENAMED.get(stored.solver() + " " + revision);
    return stored.label()
        + " (revision "
        + revision
        + (renamed == null ? "" : ": " + renamed)
        + ")";
  }

  private static String unlisted(Case stored, String fingerprint, Fingerprints fingerprints) {
    if (present(stored).orElse(FIRST).matches("[12](\\+.*)?")) {
      return FIRST; // There was no other.
    }
    try {
      return find(stored, List.of(fingerprint), List.of(), fingerprints).orElse(UNKNOWN);
    } catch (UncheckedIOException inputFileIsGone) {
      return UNKNOWN;
    }
  }

  private static Optional<String> present(Case stored) {
    try {
      return stored.revision();
    } catch (ServiceConfigurationError | LinkageError brokenPlugin) {
      return Optional.empty(); // Stored results are read without any plug-in's help.
    }
  }
}
