package io.github.beamslot.sim;

import io.github.beamslot.sim.internal.drop.CaseSettings;
import io.github.beamslot.sim.internal.drop.SharedDrop;
import io.github.beamslot.sim.internal.drop.SlotLoop;
import io.github.beamslot.sim.internal.policy.ChosenPolicy;
import io.github.beamslot.sim.internal.policy.PolicyCatalog;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.UserClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One algorithm at one point of a sweep: a row of the summary. Immutable. */
public final class Case {
  private final SweepPoint point;
  private final AlgorithmEntry algorithm;
  private final Settings settings;
  private final PolicyCatalog catalog;
  private final CaseSettings typed;

  Case(SweepPoint point, AlgorithmEntry algorithm, Settings general, PolicyCatalog catalog) {
    this.point = point;
    this.algorithm = algorithm;
    this.settings = algorithm.applyTo(general);
    this.catalog = catalog;
    typed = CaseSettings.of(algorithm, settings);
  }

  /** Returns the point of the sweep. */
  public SweepPoint point() {
    return point;
  }

  /** Returns the algorithm's name in tables and figures. It is the user's text: escape it. */
  public String label() {
    return algorithm.label();
  }

  /** Returns the name of the solver or policy. */
  public String solver() {
    return algorithm.solver();
  }

  /**
   * Returns the revision of the code that computes this case, or nothing if its solver is not on
   * the class path. Results of two revisions are not comparable, and a run's folder keeps them
   * apart.
   */
  public Optional<String> revision() {
    return catalog.names().contains(solver())
        ? Optional.of(Revision.of(policy().provider(), settings))
        : Optional.empty();
  }

  /**
   * Returns a text that, with the contents of {@link #inputFiles} and the back end, determines
   * every drop's result. It holds no labels, paths, number of drops or other cases, so a stored
   * result stays valid as a study grows. Two cases of a scenario can have the same text.
   */
  public String canonicalText() {
    return canonicalText(revision().orElse(Revision.FIRST));
  }

  /** Returns the {@link #canonicalText()} that this case has under any {@link #revision}. */
  public String canonicalText(String revision) {
    return "format = 1\nsolver = "
        + solver()
        + "\n"
        + (revision.equals(Revision.FIRST) ? "" : "revision = " + revision + "\n")
        + (algorithm.sets("solver.inner_iterations") ? "own_inner_iterations = true\n" : "")
        + "classes = "
        + settings.classNames().size()
        + "\n"
        + settings.canonical(key -> !key.equals("drops"));
  }

  /** Returns the channel file, if one is read, and then the trace of each class that has one. */
  public List<Path> inputFiles() {
    List<Path> files = new ArrayList<>();
    if (settings.model("channel").equals("file")) {
      if (!settings.has("channel.file")) {
        throw settings.refuse("channel.model", "that needs channel.file");
      }
      files.add(settings.path("channel.file"));
    }
    UserClass.of(settings).forEach(users -> users.trace().ifPresent(files::add));
    return files;
  }

  /** Returns the slots that are counted in each drop, after any warm-up. */
  public int slots() {
    return settings.whole("slots");
  }

  /** Returns the length of a slot in milliseconds. */
  public double slotMs() {
    return settings.number("network.slot_ms");
  }

  /** Returns the general deadline in milliseconds; a class of users may have its own. */
  public double deadlineMs() {
    return settings.number("qos.deadline_ms");
  }

  /** Returns the fraction of packets that may be late. */
  public double targetOutage() {
    return settings.number("qos.outage");
  }

  /** Returns that fraction for each of the {@link #classNames}. */
  public List<Double> classTargetOutages() {
    return UserClass.of(settings).stream()
        .map(users -> users.settings().number("qos.outage"))
        .toList();
  }

  /** Returns the classes of users: just {@code default} where the scenario declares none. */
  public List<String> classNames() {
    return UserClass.of(settings).stream().map(UserClass::name).toList();
  }

  /** Returns the value of a numeric key, such as {@code traffic.arrivals_per_slot}. */
  public double number(String key) {
    return settings.number(key);
  }

  /** Returns the value of a key that is true or false, such as {@code network.wrap_around}. */
  public boolean flag(String key) {
    return settings.flag(key);
  }

  @Override
  public String toString() {
    return point.values().isEmpty()
        ? label()
        : label() + " at " + String.join(", ", point.values());
  }

  /** Starts a drop, whose slots a user's code sees if it is stepped by hand. */
  SlotLoop start(SharedDrop drop, boolean byHand) {
    boolean runsOwnCode = byHand || policy().origin() != ChosenPolicy.Origin.BUILT_IN;
    return new SlotLoop(typed, drop, catalog, this::policy, runsOwnCode);
  }

  ChosenPolicy policy() {
    return catalog.choose(algorithm, settings);
  }

  PolicyCatalog catalog() {
    return catalog;
  }

  CaseSettings typed() {
    return typed;
  }

  Settings settings() {
    return settings;
  }

  AlgorithmEntry algorithm() {
    return algorithm;
  }
}
