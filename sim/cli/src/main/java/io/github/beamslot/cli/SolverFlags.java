package io.github.beamslot.cli;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.SolverProvider;
import io.github.beamslot.engine.Solvers;
import io.github.beamslot.engine.Start;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that choose a solver and tune it. */
final class SolverFlags {
  private static final String DISTRIBUTED = "decentralized";

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "auto (default), newton, centralized, decentralized, jsfra, kaleva, wmmse, zf, bd, rzf,"
              + " mrt, leakage, or one of your own.")
  private @Nullable String algorithm;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "At most this many for each start (1000).")
  private @Nullable Integer iterations;

  @Option(
      names = "--inner-iterations",
      paramLabel = "N",
      description = "Precoder updates per iteration (default: the solver's own).")
  private @Nullable Integer innerIterations;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description =
          "Stop once the objective changes by less than this fraction three times running"
              + " (1e-6); 0 runs every iteration.")
  private @Nullable Double tolerance;

  @Option(
      names = "--start",
      paramLabel = "KIND",
      description =
          "leakage, matched, zf, rzf, bd or random (default: the file's M0, or leakage; auto"
              + " chooses its own).")
  private @Nullable Start start;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "The starts that auto tries (default: 3 to 32 by size; 1 with M0 or --start).")
  private @Nullable Integer starts;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of random starts (0).")
  private @Nullable Long seed;

  @Option(
      names = "--weight-step",
      paramLabel = "X",
      description = "The step in (19) (0.01; 0.1 for jsfra).")
  private @Nullable Double weightStep;

  @Option(
      names = "--dual-step",
      paramLabel = "X",
      description = "The step in (22) and (23), per bit/s/Hz (1.8).")
  private @Nullable Double dualStep;

  @Option(
      names = "--diminishing-steps",
      description = "Divide both steps by the square root of the iteration's number.")
  private boolean diminishingSteps;

  @Option(
      names = "--q",
      paramLabel = "X",
      description = "The power of the unserved queues that jsfra minimises (2).")
  private @Nullable Double queueExponent;

  @Option(
      names = "--message-passing",
      description = "Run decentralized as separate users and stations that exchange messages.")
  private boolean messagePassing;

  boolean startGiven() {
    return start != null;
  }

  /** Returns what the user should know about the chosen solver and flags that it ignores. */
  List<String> notes() {
    if (algorithm == null) {
      return List.of();
    }
    List<String> notes = new ArrayList<>();
    Solvers.shadowNote(algorithm).ifPresent(notes::add);
    if (starts != null && starts > 1 && !algorithm.equals(Solvers.recommended().name())) {
      notes.add("of the built-in solvers only auto tries several starts");
    }
    return notes;
  }

  SolverProvider provider() {
    if (algorithm == null) {
      return Solvers.recommended();
    }
    if (List.of("deadline", "bound").contains(algorithm)) {
      throw new BadInputException(
          algorithm
              + " exists only in simulations: "
              + (algorithm.equals("bound")
                  ? "it serves each user as if alone, and has no beamformers"
                  : "it needs the packets' deadlines, which a channel file does not have")
              + ". Use 'simulate', or --algorithm "
              + Solvers.recommended().name());
    }
    return Solvers.provider(algorithm);
  }

  /** A trace needs the messages, and so turns their passing on. */
  SolverOptions options(boolean traced) {
    return appliedTo(SolverOptions.defaults(), traced);
  }

  /** Returns options in which the flags that were given replace the general ones. */
  SolverOptions appliedTo(SolverOptions general, boolean traced) {
    if ((messagePassing || traced) && !DISTRIBUTED.equals(algorithm)) {
      throw new BadInputException(
          (traced ? "--trace" : "--message-passing") + " needs --algorithm " + DISTRIBUTED);
    }
    SolverOptions options =
        general
            .withDiminishingSteps(diminishingSteps || general.diminishingSteps())
            .withMessagePassing(messagePassing || traced || general.messagePassing());
    options = seed == null ? options : options.withSeed(seed);
    options = iterations == null ? options : options.withIterations(iterations);
    options = innerIterations == null ? options : options.withInnerIterations(innerIterations);
    options = tolerance == null ? options : options.withTolerance(tolerance);
    options = start == null ? options : options.withStart(start);
    options = starts == null ? options : options.withStarts(starts);
    options = weightStep == null ? options : options.withWeightStep(weightStep);
    options = dualStep == null ? options : options.withDualStep(dualStep);
    return queueExponent == null ? options : options.withQueueExponent(queueExponent);
  }
}
