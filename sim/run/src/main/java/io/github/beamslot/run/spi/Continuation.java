package io.github.beamslot.run.spi;

import io.github.beamslot.sim.Scenario;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How a run goes on in its folder. Results of an earlier revision of {@code deadline} stand as long
 * as none is missing. Otherwise all are computed anew, so that no table mixes two policies.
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
      boolean force,
      Consumer<String> warnings) {
    Manifest held = force ? wanted : asHeldIn(folder, scenario, wanted);
    folder.claim(held, scenario.inputFiles(), force, warnings);
    Plan plan = Plan.survey(held, scenario.cases(), folder.units(), warnings);
    if (held.equals(wanted)) {
      return new Continuation(wanted, plan);
    }
    String notice = folder.path() + " holds results of an earlier revision of deadline; ";
    if (!plan.lacks(revised(held.cases(), wanted))) {
      warnings.accept(notice + "the tables show those, and --force would compute them anew");
      return new Continuation(held, plan.withFingerprints(wanted.cases()));
    }
    warnings.accept(notice + "they stay stored, but its rows are computed anew to be all of one");
    folder.write(wanted);
    return new Continuation(
        wanted, Plan.survey(wanted, scenario.cases(), folder.units(), warnings));
  }

  /** Returns a run under the fingerprints by which a folder knows its cases. */
  static Manifest asHeldIn(RunFolder folder, Scenario scenario, Manifest wanted) {
    List<String> held = folder.manifest().map(Manifest::cases).orElse(List.of());
    if (wanted.cases().containsAll(held)) {
      return wanted;
    }
    for (String revisionLine : AlgorithmEntry.EARLIER_REVISION_LINES) {
      List<String> earlier = Fingerprints.underRevision(scenario, revisionLine);
      if (IntStream.range(0, earlier.size())
          .filter(revised(earlier, wanted))
          .anyMatch(index -> held.contains(earlier.get(index)))) {
        return wanted.withCases(earlier);
      }
    }
    return wanted;
  }

  private static IntPredicate revised(List<String> earlier, Manifest wanted) {
    return index -> !earlier.get(index).equals(wanted.cases().get(index));
  }
}
