package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Device;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A built-in solver: it decides who takes part, and runs its algorithm on them. */
public final class IterativeSolver implements Solver {
  private final BuiltIn kind;
  private final SolverOptions options;
  private final BiFunction<Downlink, SolverOptions, Algorithm> maker;
  private final Device device;
  private Slot.@Nullable Memory memory;
  private @Nullable Algorithm algorithm;

  /** Makes a solver, which opens its back end on the first problem. */
  public IterativeSolver(BuiltIn kind, SolverOptions options) {
    this(kind, options, kind::algorithm);
  }

  IterativeSolver(
      BuiltIn kind, SolverOptions options, BiFunction<Downlink, SolverOptions, Algorithm> maker) {
    if (kind == BuiltIn.DECENTRALIZED && options.messagePassing() && options.robust()) {
      throw new BadInputException(
          "message passing cannot be robust: its users and stations know nothing of estimation errors; drop one of the two");
    }
    this.kind = kind;
    this.maker = maker;
    this.options = kind.settle(options);
    device = new Device(options);
  }

  @Override
  public Solution solve(Problem problem) {
    Attempt attempt = attemptIfAnyoneIsServed(problem, options);
    if (attempt != null) {
      attempt.start();
      return attempt.finish(backend());
    }
    device.memoryFor(problem.dimensions());
    double residual = kind == BuiltIn.NEWTON || kind == BuiltIn.CENTRALIZED ? 0 : Double.NaN;
    return new Result(problem, backend(), new Result.Course(new double[1], true, residual, 0));
  }

  /** Loads a problem in which someone is served, to be run step by step. */
  public Attempt attempt(Problem problem) {
    return attempt(problem, participants(problem), options);
  }

  /** Loads a problem, to be run until the given options, not its own, say stop. */
  @Nullable Attempt attemptIfAnyoneIsServed(Problem problem, SolverOptions stopping) {
    int[] users = participants(problem);
    return users.length > 0 ? attempt(problem, users, stopping) : null;
  }

  String backend() {
    return device.name();
  }

  private Attempt attempt(Problem problem, int[] users, SolverOptions stopping) {
    Slot.Memory current = device.memoryFor(problem.dimensions());
    if (algorithm == null || current != memory) {
      memory = current;
      algorithm = maker.apply(current.downlink, options);
    }
    Slot slot = new Slot(current, problem, users, options.robust(), options.iterations() > 0);
    return new Attempt(slot, kind, algorithm, stopping);
  }

  private int[] participants(Problem problem) {
    for (int user = 0; kind == BuiltIn.JSFRA && user < problem.dimensions().users(); user++) {
      if (problem.cap(user) == Double.POSITIVE_INFINITY) {
        throw new BadInputException(
            "jsfra minimises what is left in the queues, so it needs finite caps, but the cap of user "
                + user
                + " is infinite");
      }
    }
    return Roster.select(
        problem,
        user ->
            problem.powerWatts(problem.serving(user)) > 0
                && (problem.cap(user) > 0 || (!kind.heedsCaps && problem.weight(user) > 0)));
  }

  @Override
  public void close() {
    device.close();
  }
}
