package io.github.beamslot.sim.internal.policy;

import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.sim.internal.scenario.SolverSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The solvers that one policy has asked for in one drop, and what they have signalled. */
public final class CaseSolvers implements AutoCloseable {
  private final PolicyCatalog catalog;
  private final SolverSettings settings;
  private final SolverPool pool;
  private final Optional<Sharing> sharing;
  private final Map<Object, Solver> lent = new HashMap<>();
  private final List<Solver> owned = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();
  private long plannedUpdates;

  /**
   * How a built-in policy shares solves with other cases.
   *
   * @param solves those of the slot
   * @param setting is equal for cases whose problems differ in weights, floors and caps at most
   */
  public record Sharing(SharedSolves solves, Object setting) {}

  /** Starts with none. */
  public CaseSolvers(
      PolicyCatalog catalog, SolverSettings settings, SolverPool pool, Optional<Sharing> sharing) {
    this.catalog = catalog;
    this.settings = settings;
    this.pool = pool;
    this.sharing = sharing;
  }

  /** Returns the scenario's options for a solver. */
  public SolverOptions options(String name) {
    return new SolverSettings(pool.onThisThread(settings.general()), settings.innerIterations())
        .optionsFor(catalog.solver(name));
  }

  /** Returns a solver that closing leaves open. */
  public Solver solver(String name, SolverOptions options) {
    return lent.computeIfAbsent(List.of(name, options), key -> lend(catalog.solver(name), options));
  }

  /** Returns the precoder updates of one solve by the costliest solver so far. */
  public long plannedUpdates() {
    return plannedUpdates;
  }

  /** Returns the messages that were passed since the last call. */
  public List<Message> takeMessages() {
    List<Message> taken = List.copyOf(messages);
    messages.clear();
    return taken;
  }

  @Override
  public void close() {
    owned.forEach(Solver::close);
    owned.clear();
    lent.clear();
  }

  private Solver lend(SolverProvider kind, SolverOptions options) {
    plannedUpdates = Math.max(plannedUpdates, kind.plannedUpdates(options));
    // A user's solver may keep state, and a user's options may differ in every drop.
    boolean pooled =
        catalog.isBuiltIn(kind) && (sharing.isPresent() || options.equals(options(kind.name())));
    Solver solver = pooled ? pool.solver(kind, options) : kind.create(options);
    if (!pooled) {
      owned.add(solver);
    }
    return problem -> {
      Supplier<SharedSolves.Solved> solve = () -> pool.solve(solver, problem);
      SharedSolves.Solved solved =
          sharing
              .map(with -> with.solves().solve(solver, with.setting(), problem, solve))
              .orElseGet(solve);
      messages.addAll(solved.messages());
      return solved.solution();
    };
  }
}
