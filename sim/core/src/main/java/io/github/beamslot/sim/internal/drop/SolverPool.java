package io.github.beamslot.sim.internal.drop;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Evaluator;
import io.github.beamslot.engine.Message;
import io.github.beamslot.engine.Observer;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.solvers.PricedSolver;
import io.github.beamslot.sim.internal.scenario.AlgorithmEntry;
import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thread's solvers, one for each distinct set of options, kept from drop to drop. */
public final class SolverPool implements AutoCloseable {
  static final String DEADLINE = "deadline";
  static final String BOUND = "bound";

  /** Baselines run all their iterations, as published. */
  private static final Set<String> STOP_WHEN_SERVED = Set.of("newton", "centralized");

  private static final int USUAL_RESTARTS = 4;

  private final SolverOptions common;
  private final Map<Object, Member> members = new HashMap<>();
  private final Map<Start, Solver> starters = new EnumMap<>(Start.class);
  private final Map<SolverOptions, PricedSolver> pricedSolvers = new HashMap<>();
  private @Nullable Evaluator evaluator;

  /** Starts with no solvers. */
  public SolverPool(String backend, int threadsInsideSolve) {
    common = SolverOptions.defaults().withBackend(backend).withThreads(threadsInsideSolve);
  }

  /** A solver, with the messages of its latest solve if it passes any. */
  record Member(
      Solver solver, SolverProvider provider, SolverOptions options, List<Message> messages) {}

  /** Returns every solver that a scenario can name. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(Solvers.names());
    names.addAll(List.of(DEADLINE, BOUND));
    return names;
  }

  /** Returns whether an algorithm refuses full buffers. */
  public static boolean needsQueues(AlgorithmEntry algorithm) {
    return !algorithm.solver().equals(BOUND) && provider(algorithm).needsFiniteCaps();
  }

  /** Returns a value that is equal for cases that can use one solver object. */
  public static Object identity(AlgorithmEntry algorithm, Settings settings) {
    return List.of(
        algorithm.solver(),
        algorithm.sets("solver.inner_iterations"),
        settings.values(key -> key.startsWith("solver.") && !key.equals("solver.charge_pilots")));
  }

  /** Returns the most restarts that {@code deadline} makes in a slot. */
  public static int mostRestarts(Settings settings) {
    if (settings.flag("solver.charge_pilots")) {
      return 0; // They would take pilots that the slot's plan has not allowed for.
    }
    if (settings.has("solver.restarts")) {
      return settings.whole("solver.restarts");
    }
    // A better optimum for an estimate is no better in truth.
    return Double.isFinite(settings.number("channel.csi_error_db")) ? 0 : USUAL_RESTARTS;
  }

  /** Refuses options that the solver cannot take together. No back end is opened. */
  public void check(AlgorithmEntry algorithm, Settings settings) {
    if (algorithm.solver().equals(BOUND)) {
      return;
    }
    try {
      solver(algorithm, settings);
    } catch (BadInputException refusal) {
      throw algorithm.error(algorithm.label() + ": " + refusal.getMessage());
    }
  }

  Member solver(AlgorithmEntry algorithm, Settings settings) {
    return members.computeIfAbsent(
        identity(algorithm, settings), key -> create(algorithm, settings));
  }

  /** Returns a solver that gives a start and makes no iteration. */
  Solver starter(Start start) {
    return starters.computeIfAbsent(
        start, kind -> Solvers.create(kind == Start.MATCHED ? "mrt" : "rzf", common));
  }

  /** Returns the solver that {@code deadline} runs in place of a member, with its options. */
  PricedSolver pricedSolver(Member member) {
    return pricedSolvers.computeIfAbsent(member.options(), PricedSolver::new);
  }

  Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = new Evaluator(common);
    }
    return evaluator;
  }

  @Override
  public void close() {
    members.values().forEach(member -> member.solver.close());
    members.clear();
    starters.values().forEach(Solver::close);
    starters.clear();
    pricedSolvers.values().forEach(PricedSolver::close);
    pricedSolvers.clear();
    if (evaluator != null) {
      evaluator.close();
      evaluator = null;
    }
  }

  private Member create(AlgorithmEntry algorithm, Settings settings) {
    SolverProvider provider = provider(algorithm);
    int inner = settings.whole("solver.inner_iterations");
    SolverOptions options =
        common
            .withIterations(settings.whole("solver.iterations"))
            .withTolerance(0)
            .withStopWhenServed(STOP_WHEN_SERVED.contains(provider.name()))
            .withRobust(settings.flag("solver.robust"))
            .withStart(Start.valueOf(settings.text("solver.start").toUpperCase(Locale.ROOT)))
            .withDualStep(settings.number("solver.dual_step"))
            .withDiminishingSteps(settings.flag("solver.diminishing_steps"))
            .withQueueExponent(settings.number("solver.q"))
            .withMessagePassing(settings.flag("solver.message_passing"));
    if (settings.has("solver.weight_step")) {
      options = options.withWeightStep(settings.number("solver.weight_step"));
    }
    if (algorithm.sets("solver.inner_iterations")) {
      options = options.withInnerIterations(inner);
    }
    List<Message> messages = new ArrayList<>();
    if (options.messagePassing()) {
      options =
          options.withObserver(
              new Observer() {
                @Override
                public void sent(Message message) {
                  messages.add(message);
                }
              });
    }
    options = provider.forSimulation(options, inner);
    return new Member(provider.create(options), provider, options, messages);
  }

  private static SolverProvider provider(AlgorithmEntry algorithm) {
    algorithm.requireAmong(names());
    return Solvers.provider(engineName(algorithm));
  }

  private static String engineName(AlgorithmEntry algorithm) {
    return algorithm.solver().equals(DEADLINE) ? "newton" : algorithm.solver();
  }
}
