package io.github.beamslot.sim;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.sim.internal.channel.ChannelSource;
import io.github.beamslot.sim.internal.drop.Population;
import io.github.beamslot.sim.internal.policy.ChosenPolicy;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import io.github.beamslot.sim.internal.scenario.TomlText;
import io.github.beamslot.sim.internal.scenario.UserClass;
import io.github.beamslot.sim.internal.traffic.TrafficCheck;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What must hold before a scenario's cases can run, and what is allowed but suspect. */
final class ScenarioCheck {
  private ScenarioCheck() {}

  static void check(List<Case> cases) {
    SweepPoint checked = null;
    Set<Object> solvers = new HashSet<>();
    for (Case each : cases) {
      ChosenPolicy policy = each.policy();
      if (!each.point().equals(checked)) {
        checkPoint(each.settings());
        checked = each.point();
      }
      checkPolicy(each, policy);
      if (solvers.add(List.of(each.solver(), each.typed().solver()))) {
        policy.solver().ifPresent(solver -> checkOptions(each, solver));
      }
    }
  }

  static List<String> warnings(List<Case> cases) {
    Set<String> warnings = new LinkedHashSet<>();
    boolean readsChannels = cases.stream().anyMatch(each -> readsChannels(each.settings()));
    boolean readsTraces =
        cases.stream()
            .flatMap(each -> UserClass.of(each.settings()).stream())
            .anyMatch(users -> users.trace().isPresent());
    boolean passesMessages =
        cases.stream().anyMatch(each -> each.settings().flag("solver.message_passing"));
    for (Case each : cases) {
      Settings settings = each.settings();
      if (settings.has("channel.file") && !readsChannels) {
        warnings.add("channel.file is not read: that needs channel.model = \"file\"");
      }
      if (readsChannels(settings)
          && settings.number("channel.extra_loss_db") != 0
          && isFixed(cases, "channel.extra_loss_db")) {
        warnings.add(
            "the file's channels are weakened by channel.extra_loss_db = "
                + TomlText.of(settings.number("channel.extra_loss_db")));
      }
      if (readsChannels(settings)) {
        warnings.addAll(ChannelSource.of(settings).notices());
      }
      if (each.catalog().hidesAnother(each.solver())) {
        warnings.add("'" + each.solver() + "' is your own policy, not the solver of that name");
      } else {
        each.catalog().shadowNote(each.solver()).ifPresent(warnings::add);
      }
      if (settings.flag("output.exchange") && !passesMessages) {
        warnings.add("output.exchange records nothing without solver.message_passing = true");
      }
      for (UserClass users : UserClass.of(settings)) {
        if (users.settings().has("traffic.file") && !readsTraces) {
          warnings.add("traffic.file is not read: that needs traffic.model = \"trace\"");
        }
        warnOfLength(users, each.slots(), warnings);
        warnings.addAll(
            TrafficCheck.warnings(users, ChannelSource.of(settings).dimensions().users()));
      }
    }
    return List.copyOf(warnings);
  }

  private static void checkPolicy(Case each, ChosenPolicy policy) {
    AlgorithmEntry algorithm = each.algorithm();
    if (policy.provider().needsQueues()
        && UserClass.of(each.settings()).stream().anyMatch(UserClass::hasFullBuffer)) {
      boolean byScheduler = policy.solver().filter(solver -> !solver.needsFiniteCaps()).isPresent();
      throw algorithm.error(
          (byScheduler ? "the scheduler of " + each.label() : each.solver())
              + " works on the lengths of queues, and traffic.model = \"full\" has none; "
              + (byScheduler ? "pf suits full buffers" : "take it out of algorithms"));
    }
    if (algorithm.sets("solver.scheduler") && !each.catalog().isSolver(each.solver())) {
      throw algorithm.error(each.solver() + " chooses its own weights, and takes no scheduler");
    }
    if (algorithm.setsParameters() && policy.origin() != ChosenPolicy.Origin.OWN_POLICY) {
      throw algorithm.error(
          each.solver()
              + " takes no parameters, which are for a policy of your own; give keys of [solver] beside its name");
    }
  }

  /** Refuses options that a solver cannot take together. No back end is opened. */
  private static void checkOptions(Case each, SolverProvider solver) {
    try {
      solver.create(each.typed().solver().optionsFor(solver)).close();
    } catch (BadInputException refusal) {
      throw each.algorithm().error(each.label() + ": " + refusal.getMessage());
    }
  }

  private static void checkPoint(Settings settings) {
    if (readsChannels(settings)) {
      requireFile(settings, "channel.file");
    }
    Dimensions sizes = ChannelSource.of(settings).dimensions();
    int mostStreams = Math.min(sizes.rxAntennas(), sizes.txAntennas());
    if (settings.has("network.streams") && settings.whole("network.streams") > mostStreams) {
      throw settings.refuse("network.streams", "it must be at most min(rx, tx) = " + mostStreams);
    }
    List<UserClass> classes = UserClass.of(settings);
    Population.listedClasses(classes, sizes.users());
    for (UserClass users : classes) {
      users.deadlineSlots();
      if (users.trace().isPresent()) {
        requireFile(users.settings(), "traffic.file");
      }
      TrafficCheck.check(users, sizes.users());
    }
  }

  private static void requireFile(Settings settings, String key) {
    if (settings.has(key) && !Files.isRegularFile(settings.path(key))) {
      throw settings.refuse(
          key, "there is no such file (a path in a scenario is relative to the scenario's file)");
    }
  }

  private static void warnOfLength(UserClass users, int slots, Set<String> warnings) {
    if (!users.hasFullBuffer() && slots < users.deadlineSlots()) {
      warnings.add(
          "slots = "
              + slots
              + " is less than the deadline of "
              + users.deadlineSlots()
              + " slots, so its packets are not counted");
    }
  }

  private static boolean readsChannels(Settings settings) {
    return settings.model("channel").equals("file");
  }

  private static boolean isFixed(List<Case> cases, String key) {
    return cases.stream().allMatch(each -> each.number(key) == cases.get(0).number(key));
  }
}
