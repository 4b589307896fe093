package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Case;
import io.github.beamslot.sim.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * How a run goes on in its folder. An algorithm's results from another numbered revision stand as
 * long as none is missing. Otherwise all of them are computed anew, so that no row or curve mixes
 * two revisions.
 *
 * @param manifest names the results that the tables will show
 * @param plan those of them that are still to be computed
 */
record Continuation(Manifest manifest, Plan plan) {
  /** Claims a folder, whose lock the caller holds, and finds what it lacks. */
  static Continuation claim(
      Scenario scenario,
      Manifest wanted,
      RunFolder folder,
      RunOptions options,
      Consumer<String> warnings) {
    boolean force = options.force();
    List<Case> cases = scenario.cases();
    Manifest held = force ? wanted : asHeldIn(folder, scenario, wanted);
    folder.claim(held, scenario.inputFiles(), force, warnings);
    Plan plan = Plan.survey(held, cases, folder.units(), warnings);
    Set<String> renewed = labelsToRenew(cases, held, wanted, plan, options.renew());
    if (renewed.isEmpty()) {
      return new Continuation(held, plan);
    }
    warnings.accept(
        folder.path()
            + " holds results of an earlier revision of "
            + String.join(", ", renewed)
            + "; they stay stored, but those rows are computed anew with the present one");
    List<String> fingerprints = new ArrayList<>();
    List<String> revisions = new ArrayList<>();
    for (int index = 0; index < cases.size(); index++) {
      Manifest source = renewed.contains(cases.get(index).label()) ? wanted : held;
      fingerprints.add(source.cases().get(index));
      revisions.add(source.revisions().get(index));
    }
    Manifest next = wanted.withCases(fingerprints, revisions);
    folder.write(next);
    return new Continuation(next, Plan.survey(next, cases, folder.units(), warnings));
  }

  /** Returns a run under the fingerprints and revisions by which a folder knows its cases. */
  static Manifest asHeldIn(RunFolder folder, Scenario scenario, Manifest wanted) {
    Manifest stored = folder.manifest().orElse(wanted);
    if (wanted.hasCasesOf(stored)) {
      return wanted;
    }
    Set<String> held = Set.copyOf(stored.cases());
    List<Case> cases = scenario.cases();
    List<String> fingerprints = new ArrayList<>(wanted.cases());
    List<String> revisions = new ArrayList<>(wanted.revisions());
    Fingerprints hashes = new Fingerprints();
    for (int index = 0; index < cases.size(); index++) {
      Optional<String> earlier =
          held.contains(fingerprints.get(index))
              ? Optional.empty()
              : Revisions.find(cases.get(index), held, stored.revisions(), hashes);
      if (earlier.isPresent()) {
        revisions.set(index, earlier.get());
        fingerprints.set(index, hashes.of(cases.get(index), earlier.get()));
      }
    }
    return wanted.withCases(fingerprints, revisions);
  }

  /** Whoever has edited a policy's source and runs it again wants the new results. */
  private static Set<String> labelsToRenew(
      List<Case> cases, Manifest held, Manifest wanted, Plan plan, boolean all) {
    Set<String> lacking = plan.lackingFingerprints();
    Set<String> unfinished = new LinkedHashSet<>();
    IntStream.range(0, cases.size())
        .filter(index -> lacking.contains(held.cases().get(index)))
        .forEach(index -> unfinished.add(cases.get(index).label()));
    Set<String> renewed = new LinkedHashSet<>();
    for (int index = 0; index < cases.size(); index++) {
      String present = wanted.revisions().get(index);
      String label = cases.get(index).label();
      if (!held.revisions().get(index).equals(present)
          && (all || unfinished.contains(label) || !Revisions.isNumbered(present))) {
        renewed.add(label);
      }
    }
    return renewed;
  }
}
