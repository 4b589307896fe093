package io.github.beamslot.sim.internal.policy;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.policies.spi.BuiltInPolicies;
import io.github.beamslot.policies.spi.Scheduling;
import io.github.beamslot.policy.PolicyProvider;
import io.github.beamslot.sim.internal.channel.KnowledgeSettings;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The policies and solvers that a scenario can name. The class path is read on first need. */
public final class PolicyCatalog {
  private static final List<String> SIMULATION_ONLY =
      List.of(BuiltInPolicies.DEADLINE, BuiltInPolicies.BOUND);

  private final List<PolicyProvider> given;
  private final Map<String, SolverProvider> solvers = new HashMap<>();
  private final Map<String, Optional<String>> shadowNotes = new HashMap<>();
  private @Nullable Found found;

  private record Found(
      Map<String, PolicyProvider> policies, List<String> solvers, Set<Class<?>> ownSolverTypes) {}

  /** Takes policies that come before those on the class path. */
  public PolicyCatalog(List<? extends PolicyProvider> given) {
    this.given = List.copyOf(given);
    Set<String> names = new HashSet<>();
    for (PolicyProvider provider : given) {
      if (!names.add(provider.name())) {
        throw new BadInputException("two policies are named '" + provider.name() + "'");
      }
    }
  }

  /** Returns every name that an algorithm can give. */
  public List<String> names() {
    return Stream.of(found().solvers(), SIMULATION_ONLY, found().policies().keySet())
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  /** Returns the policy that an algorithm names, or refuses the name. A user's own comes first. */
  public ChosenPolicy choose(AlgorithmEntry algorithm, Settings settings) {
    algorithm.requireAmong(names());
    String name = algorithm.solver();
    PolicyProvider own = found().policies().get(name);
    if (own != null) {
      return new ChosenPolicy(own, ChosenPolicy.Origin.OWN_POLICY, Optional.empty());
    }
    if (name.equals(BuiltInPolicies.BOUND)) {
      return new ChosenPolicy(
          BuiltInPolicies.bound(), ChosenPolicy.Origin.BUILT_IN, Optional.empty());
    }
    if (name.equals(BuiltInPolicies.DEADLINE)) {
      return new ChosenPolicy(
          BuiltInPolicies.deadline(restarts(settings), settings.flag("solver.charge_pilots")),
          ChosenPolicy.Origin.BUILT_IN,
          Optional.of(solver("newton")));
    }
    SolverProvider solver = solver(name);
    Scheduling scheduling =
        Scheduling.valueOf(settings.text("solver.scheduler").toUpperCase(Locale.ROOT));
    return new ChosenPolicy(
        BuiltInPolicies.solver(solver, scheduling, settings.number("solver.average_slots")),
        isBuiltIn(solver) ? ChosenPolicy.Origin.BUILT_IN : ChosenPolicy.Origin.OWN_SOLVER,
        Optional.of(solver));
  }

  /** Returns whether a name is that of a solver, which a scheduler can steer. */
  public boolean isSolver(String name) {
    return !found().policies().containsKey(name) && !SIMULATION_ONLY.contains(name);
  }

  /** Returns whether a user's policy has taken the name of something else. */
  public boolean hidesAnother(String name) {
    return found().policies().containsKey(name)
        && (found().solvers().contains(name) || SIMULATION_ONLY.contains(name));
  }

  /** Returns a note if a user's solver has taken the name of a built-in one. */
  public synchronized Optional<String> shadowNote(String name) {
    return shadowNotes.computeIfAbsent(name, Solvers::shadowNote);
  }

  /** Returns the most restarts that {@code deadline} makes in a slot. */
  public static int restarts(Settings settings) {
    if (settings.flag("solver.charge_pilots")) {
      return 0; // They would take pilots that the slot's plan has not allowed for.
    }
    if (settings.has("solver.restarts")) {
      return settings.whole("solver.restarts");
    }
    // A better optimum for an estimate is no better in truth.
    return KnowledgeSettings.of(settings).equals(KnowledgeSettings.EXACT) ? 1 : 0;
  }

  synchronized SolverProvider solver(String name) {
    return solvers.computeIfAbsent(name, Solvers::provider);
  }

  boolean isBuiltIn(SolverProvider solver) {
    return !found().ownSolverTypes().contains(solver.getClass());
  }

  private synchronized Found found() {
    if (found == null) {
      Map<String, PolicyProvider> policies = new LinkedHashMap<>();
      given.forEach(provider -> policies.put(provider.name(), provider));
      ServiceLoader.load(PolicyProvider.class)
          .forEach(provider -> policies.putIfAbsent(provider.name(), provider));
      Set<Class<?>> ownSolverTypes = new HashSet<>();
      ServiceLoader.load(SolverProvider.class)
          .forEach(provider -> ownSolverTypes.add(provider.getClass()));
      found = new Found(policies, Solvers.names(), ownSolverTypes);
    }
    return found;
  }
}
