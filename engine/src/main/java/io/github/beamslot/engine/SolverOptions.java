package io.github.beamslot.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A solver's settings. Immutable: each {@code with} method returns a changed copy, or raises {@link
 * BadInputException}. A solver ignores the settings that do not concern it.
 */
public final class SolverOptions {
  /** The most iterations, and the most inner updates in each. */
  public static final int MOST_ITERATIONS = 1_000_000;

  /** The most starts. */
  public static final int MOST_STARTS = 10_000;

  private int iterations = 1000;
  private OptionalInt innerIterations = OptionalInt.empty();
  private double tolerance = 1e-6;
  private @Nullable Start start;
  private OptionalInt starts = OptionalInt.empty();
  private long seed;
  private OptionalDouble weightStep = OptionalDouble.empty();
  private double dualStep = 1.8;
  private boolean diminishingSteps;
  private double queueExponent = 2;
  private boolean momentum;
  private boolean duals;
  private boolean robust;
  private boolean stopWhenServed;
  private boolean messagePassing;
  private String backend = "auto";
  private int threads = 1;
  private @Nullable Observer observer;

  private SolverOptions() {}

  /** Returns the settings that run a solver to convergence on one thread. */
  public static SolverOptions defaults() {
    return new SolverOptions();
  }

  /** Sets the most iterations, each with one receiver update. The default is 1000. */
  public SolverOptions withIterations(int most) {
    require(
        most >= 0 && most <= MOST_ITERATIONS, "iterations", most, "from 0 to " + MOST_ITERATIONS);
    return with(copy -> copy.iterations = most);
  }

  /**
   * Sets the precoder updates per iteration. The default is 10 for {@code decentralized}, {@code
   * kaleva} and {@code jsfra}, and 1 for {@code centralized}; the others always make one.
   */
  public SolverOptions withInnerIterations(int updates) {
    require(
        updates >= 1 && updates <= MOST_ITERATIONS,
        "inner_iterations",
        updates,
        "from 1 to " + MOST_ITERATIONS);
    return with(copy -> copy.innerIterations = OptionalInt.of(updates));
  }

  /**
   * Stops a solver once its objective has changed by less than this fraction three times running.
   * The default is 1e-6; 0 runs every iteration.
   */
  public SolverOptions withTolerance(double relative) {
    require(relative >= 0 && relative < 1, "tolerance", relative, "0 or more and below 1");
    return with(copy -> copy.tolerance = relative);
  }

  /** Sets the start. The default is {@link Start#LEAKAGE}; {@code auto} chooses its own. */
  public SolverOptions withStart(Start kind) {
    return with(copy -> copy.start = kind);
  }

  /**
   * Sets how many starts {@code auto} tries. The default suits the problem's size, and is 1 where a
   * start is set or the problem has first precoders.
   */
  public SolverOptions withStarts(int count) {
    require(count >= 1 && count <= MOST_STARTS, "starts", count, "from 1 to " + MOST_STARTS);
    return with(copy -> copy.starts = OptionalInt.of(count));
  }

  /** Sets the seed of random starts. The default is 0. */
  public SolverOptions withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets rho in (19). The default is 0.01, and 0.1 for {@code jsfra}. */
  public SolverOptions withWeightStep(double step) {
    require(step > 0 && step <= 1, "weight_step", step, "above 0 and at most 1");
    return with(copy -> copy.weightStep = OptionalDouble.of(step));
  }

  /** Sets rho in (22) and (23), per bit/s/Hz. The default, 1.8, is 0.01 per bit of 180 symbols. */
  public SolverOptions withDualStep(double step) {
    require(step > 0 && Double.isFinite(step), "dual_step", step, "finite and above 0");
    return with(copy -> copy.dualStep = step);
  }

  /** Divides both steps by the square root of the iteration's number. Off by default. */
  public SolverOptions withDiminishingSteps(boolean on) {
    return with(copy -> copy.diminishingSteps = on);
  }

  /** Sets q, the power of the unserved queues that {@code jsfra} minimises. The default is 2. */
  public SolverOptions withQueueExponent(double q) {
    require(q >= 1 && Double.isFinite(q), "q", q, "finite and at least 1");
    return with(copy -> copy.queueExponent = q);
  }

  /**
   * Gives {@code newton} Nesterov's momentum. It then needs fewer iterations, but each after the
   * second takes two exchanges of pilots. Off by default.
   */
  public SolverOptions withMomentum(boolean on) {
    return with(copy -> copy.momentum = on);
  }

  /**
   * Has {@code newton} and {@code centralized} return their {@link Solution#duals duals}, for a
   * search of your own. To save time they then find no KKT residual, and do not test whether they
   * have stalled. Off by default.
   */
  public SolverOptions withDuals(boolean on) {
    return with(copy -> copy.duals = on);
  }

  /**
   * Allows for the problem's {@link Problem.Builder#estimated estimation error}. Off by default.
   */
  public SolverOptions withRobust(boolean on) {
    return with(copy -> copy.robust = on);
  }

  /** Stops a solver that heeds caps once every rate is within 0.05% of its cap. Off by default. */
  public SolverOptions withStopWhenServed(boolean on) {
    return with(copy -> copy.stopWhenServed = on);
  }

  /**
   * Runs {@code decentralized} as separate users and stations that exchange messages (section
   * VI-B): the same iterates, more slowly. Off by default.
   */
  public SolverOptions withMessagePassing(boolean on) {
    return with(copy -> copy.messagePassing = on);
  }

  /** Sets the back end: {@code auto} (the default), {@code simd}, {@code nd4j} or {@code cuda}. */
  public SolverOptions withBackend(String name) {
    return with(copy -> copy.backend = name);
  }

  /** Sets the threads inside one solve. The default is 1. Results do not depend on it. */
  public SolverOptions withThreads(int count) {
    require(count >= 1, "threads", count, "at least 1");
    return with(copy -> copy.threads = count);
  }

  /** Sets who is told of iterations and messages. */
  public SolverOptions withObserver(Observer watcher) {
    return with(copy -> copy.observer = watcher);
  }

  /** Returns the most iterations. */
  public int iterations() {
    return iterations;
  }

  /** Returns the precoder updates per iteration, unless that is left to the solver. */
  public OptionalInt innerIterations() {
    return innerIterations;
  }

  /** Returns the relative change of the objective below which a solver stops. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the start. */
  public Start start() {
    return chosenStart().orElse(Start.LEAKAGE);
  }

  /** Returns the start, unless that is left to the solver. */
  public Optional<Start> chosenStart() {
    return Optional.ofNullable(start);
  }

  /** Returns how many starts to try, unless that is left to the solver. */
  public OptionalInt starts() {
    return starts;
  }

  /** Returns the seed of random starts. */
  public long seed() {
    return seed;
  }

  /** Returns rho in (19), unless that is left to the solver. */
  public OptionalDouble weightStep() {
    return weightStep;
  }

  /** Returns rho in (22) and (23), per bit/s/Hz. */
  public double dualStep() {
    return dualStep;
  }

  /** Returns whether the steps diminish. */
  public boolean diminishingSteps() {
    return diminishingSteps;
  }

  /** Returns q of {@code jsfra}. */
  public double queueExponent() {
    return queueExponent;
  }

  /** Returns whether {@code newton} has momentum. */
  public boolean momentum() {
    return momentum;
  }

  /** Returns whether solutions are to hold their duals. */
  public boolean duals() {
    return duals;
  }

  /** Returns whether estimation error is allowed for. */
  public boolean robust() {
    return robust;
  }

  /** Returns whether a solver stops once every queue is served. */
  public boolean stopWhenServed() {
    return stopWhenServed;
  }

  /** Returns whether users and stations are separate objects. */
  public boolean messagePassing() {
    return messagePassing;
  }

  /** Returns the back end's name. */
  public String backend() {
    return backend;
  }

  /** Returns the threads inside one solve. */
  public int threads() {
    return threads;
  }

  /** Returns who is told of iterations and messages. */
  public Optional<Observer> observer() {
    return Optional.ofNullable(observer);
  }

  /** Options are equal if all their settings are, and they have the same observer. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolverOptions options && settings().equals(options.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  private List<Object> settings() {
    return List.of(
        iterations,
        innerIterations,
        tolerance,
        chosenStart(),
        starts,
        seed,
        weightStep,
        dualStep,
        diminishingSteps,
        queueExponent,
        momentum,
        duals,
        robust,
        stopWhenServed,
        messagePassing,
        backend,
        threads,
        observer());
  }

  private SolverOptions with(Consumer<SolverOptions> change) {
    SolverOptions copy = new SolverOptions();
    copy.iterations = iterations;
    copy.innerIterations = innerIterations;
    copy.tolerance = tolerance;
    copy.start = start;
    copy.starts = starts;
    copy.seed = seed;
    copy.weightStep = weightStep;
    copy.dualStep = dualStep;
    copy.diminishingSteps = diminishingSteps;
    copy.queueExponent = queueExponent;
    copy.momentum = momentum;
    copy.duals = duals;
    copy.robust = robust;
    copy.stopWhenServed = stopWhenServed;
    copy.messagePassing = messagePassing;
    copy.backend = backend;
    copy.threads = threads;
    copy.observer = observer;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean valid, String name, Number value, String rule) {
    if (!valid) {
      throw new BadInputException(name + " is " + value + "; it must be " + rule);
    }
  }
}
