package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Result;
import io.github.beamslot.engine.internal.slot.Roster;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The table of built-in solvers. */
public enum BuiltIn {
  /** Algorithm 1 with two warm-started Newton steps per iteration. */
  NEWTON(true, true),
  /** Algorithm 1. */
  CENTRALIZED(true, true),
  /** Algorithm 2. */
  DECENTRALIZED(true, true),
  /** Joint space-frequency resource allocation, which minimises the unserved queues. */
  JSFRA(false, true),
  /** Algorithm 2 for full buffers. */
  KALEVA(true, false),
  /** Weighted MMSE. */
  WMMSE(false, false),
  /** The matched start. */
  MRT(false, true),
  /** Regularised zero forcing. */
  RZF(false, true),
  /** Greedy zero forcing. */
  ZF(false, true),
  /** Greedy block diagonalisation. */
  BD(false, true),
  /** The leakage start. */
  LEAKAGE(false, true),
  /** A race of starts. Its algorithm here is that for floors and caps. */
  AUTO(true, true);

  private static final int QUICK_NEWTON_STEPS = 2;
  private static final int MOST_NEWTON_STEPS = 50;
  private static final double WEIGHT_STEP = 0.01;
  private static final double JSFRA_WEIGHT_STEP = 0.1;

  final boolean heedsFloors;
  final boolean heedsCaps;

  BuiltIn(boolean heedsFloors, boolean heedsCaps) {
    this.heedsFloors = heedsFloors;
    this.heedsCaps = heedsCaps;
  }

  /** Returns a provider for each, in order. */
  public static List<SolverProvider> providers() {
    return Arrays.stream(values()).map(BuiltIn::provider).toList();
  }

  /** Returns this one's provider. */
  public SolverProvider provider() {
    return new Provider(this);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean iterates() {
    return closedForm().isEmpty();
  }

  /** Returns the start that is this solver's solution, if it makes no iteration. */
  private Optional<Start> closedForm() {
    return switch (this) {
      case MRT -> Optional.of(Start.MATCHED);
      case RZF, ZF, BD, LEAKAGE -> Optional.of(Start.valueOf(name()));
      default -> Optional.empty();
    };
  }

  /** Returns the options with what this solver fixes for itself. */
  SolverOptions settle(SolverOptions options) {
    return closedForm()
        .map(start -> options.withIterations(0).withRobust(false).withStart(start))
        .orElse(options);
  }

  /** Returns the users who take part in a problem. */
  int[] participants(Problem problem) {
    for (int user = 0; this == JSFRA && user < problem.dimensions().users(); user++) {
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
                && (problem.cap(user) > 0 || (!heedsCaps && problem.weight(user) > 0)));
  }

  Demands demands(Slot slot) {
    return new Demands(
        slot.problem, slot.roster.members(), slot.roster::user, heedsFloors, heedsCaps);
  }

  /** Returns the solution of a problem in which nobody is served. */
  Solution silence(Problem problem, String backend) {
    double residual = this == NEWTON || this == CENTRALIZED || this == AUTO ? 0 : Double.NaN;
    return new Result(problem, backend, new Result.History(new double[1], true, residual, 0));
  }

  Algorithm algorithm(Cohort cohort, SolverOptions options) {
    Downlink downlink = cohort.downlink;
    Schedule schedule = Schedule.of(options, this == JSFRA ? JSFRA_WEIGHT_STEP : WEIGHT_STEP);
    if (this == DECENTRALIZED && options.messagePassing()) {
      return new MessagePassing(cohort, schedule, options);
    }
    return switch (this) {
      case NEWTON ->
          newton(downlink, options.momentum() ? Momentum.Kind.LOOK_AHEAD : Momentum.Kind.NONE);
      case AUTO -> newton(downlink, Momentum.Kind.RESTARTING);
      case CENTRALIZED ->
          new OuterLoop(
              downlink,
              new Centralized(downlink, options.innerIterations().orElse(1), MOST_NEWTON_STEPS),
              Momentum.Kind.NONE);
      case DECENTRALIZED, KALEVA ->
          new Decentralized(
              downlink, schedule, demands -> new DualPrices(demands, options.dualStep()));
      case JSFRA ->
          new Decentralized(
              downlink, schedule, demands -> new QueuePrices(demands, options.queueExponent()));
      case WMMSE, MRT, RZF, ZF, BD, LEAKAGE -> new Wmmse(downlink);
    };
  }

  private static Algorithm newton(Downlink downlink, Momentum.Kind momentum) {
    return new OuterLoop(downlink, new Centralized(downlink, 1, QUICK_NEWTON_STEPS), momentum);
  }

  private record Provider(BuiltIn kind) implements SolverProvider {
    @Override
    public String name() {
      return kind.label();
    }

    @Override
    public Solver create(SolverOptions options) {
      return kind == AUTO ? new AutoSolver(options) : new IterativeSolver(kind, options);
    }

    @Override
    public int revision() {
      return kind == RZF ? 2 : 1; // Revision 1 of rzf gave the results of leakage.
    }

    @Override
    public long plannedUpdates(SolverOptions options) {
      long iterations = options.iterations();
      return switch (kind) {
        case AUTO -> RacePlan.mostUpdates(options);
        case CENTRALIZED -> iterations * options.innerIterations().orElse(1);
        case DECENTRALIZED, KALEVA, JSFRA ->
            iterations * Schedule.of(options, WEIGHT_STEP).innerIterations();
        case NEWTON ->
            options.momentum() ? Momentum.updatesLookingAhead(options.iterations()) : iterations;
        case WMMSE -> iterations;
        case MRT, RZF, ZF, BD, LEAKAGE -> 0;
      };
    }

    @Override
    public boolean heedsFloors() {
      return kind.heedsFloors;
    }

    @Override
    public boolean heedsCaps() {
      return kind.heedsCaps;
    }

    @Override
    public boolean needsFiniteCaps() {
      return kind == JSFRA;
    }

    @Override
    public SolverOptions forSimulation(SolverOptions options, int innerIterations) {
      int inner = options.innerIterations().orElse(innerIterations);
      return switch (kind) {
        case DECENTRALIZED, KALEVA, JSFRA -> options.withInnerIterations(inner);
        // As many precoder updates as Algorithm 2 gets.
        case WMMSE ->
            options.withIterations(
                (int) Math.min(Integer.MAX_VALUE, (long) options.iterations() * inner));
        default -> options;
      };
    }
  }
}
