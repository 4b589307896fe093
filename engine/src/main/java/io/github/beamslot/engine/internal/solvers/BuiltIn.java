package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.slot.Cohort;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
  /** The leakage start. */
  RZF(false, true);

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
    return Arrays.stream(values()).<SolverProvider>map(Provider::new).toList();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean iterates() {
    return this != MRT && this != RZF;
  }

  /** Returns the options with what this solver fixes for itself. */
  SolverOptions settle(SolverOptions options) {
    return iterates()
        ? options
        : options
            .withIterations(0)
            .withRobust(false)
            .withStart(this == MRT ? Start.MATCHED : Start.LEAKAGE);
  }

  Algorithm algorithm(Cohort cohort, SolverOptions options) {
    Downlink downlink = cohort.downlink;
    Schedule schedule = Schedule.of(options, this == JSFRA ? JSFRA_WEIGHT_STEP : WEIGHT_STEP);
    if (this == DECENTRALIZED && options.messagePassing()) {
      return new MessagePassing(cohort, schedule, options);
    }
    return switch (this) {
      case NEWTON -> new Centralized(downlink, 1, QUICK_NEWTON_STEPS);
      case CENTRALIZED ->
          new Centralized(downlink, options.innerIterations().orElse(1), MOST_NEWTON_STEPS);
      case DECENTRALIZED, KALEVA ->
          new Decentralized(
              downlink, schedule, demands -> new DualPrices(demands, options.dualStep()));
      case JSFRA ->
          new Decentralized(
              downlink, schedule, demands -> new QueuePrices(demands, options.queueExponent()));
      case WMMSE, MRT, RZF -> new Wmmse(downlink);
    };
  }

  private record Provider(BuiltIn kind) implements SolverProvider {
    @Override
    public String name() {
      return kind.label();
    }

    @Override
    public Solver create(SolverOptions options) {
      return new IterativeSolver(kind, options);
    }

    @Override
    public long plannedUpdates(SolverOptions options) {
      int perIteration =
          switch (kind) {
            case CENTRALIZED -> options.innerIterations().orElse(1);
            case DECENTRALIZED, KALEVA, JSFRA ->
                Schedule.of(options, WEIGHT_STEP).innerIterations();
            case NEWTON, WMMSE -> 1;
            case MRT, RZF -> 0;
          };
      return (long) options.iterations() * perIteration;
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
        case NEWTON, CENTRALIZED, MRT, RZF -> options;
      };
    }
  }
}
