package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.Start;
import io.github.beamslot.engine.internal.slot.Slot;
import java.util.ArrayList;
import java.util.List;

/** Which starts {@code auto} tries, and how far each gets. */
final class RacePlan {
  /** The iterations after which all but the best quarter of the starts are dropped. */
  private static final int FIRST_ROUND = 20;

  /** The iterations after which only the best goes on. */
  private static final int SECOND_ROUND = 80;

  /** Enough for the three closed forms. */
  private static final int FEWEST_STARTS = 3;

  private static final int MOST_STARTS = 32;

  /**
   * The channel entries times the streams, which measure a start's work, of all starts together.
   * Small problems have the widest gaps between their local optima, and their starts fill vector
   * lanes that would be empty.
   */
  private static final int WORK = 16_384;

  private RacePlan() {}

  /**
   * Returns the number of starts for a problem. It goes by the whole size, not by who takes part,
   * or a simulation would spend the most on its emptiest slots.
   */
  static int starts(Slot slot, SolverOptions options) {
    if (options.chosenStart().isPresent() || slot.problem.initialPrecoders().isPresent()) {
      return options.starts().orElse(1);
    }
    Dimensions size = slot.shape.size;
    long links = (long) size.stations() * size.users() * size.subchannels();
    long work = links * size.rxAntennas() * size.txAntennas() * slot.shape.streams;
    return options
        .starts()
        .orElse(Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, (int) (WORK / work))));
  }

  /** Returns the starts that come before the random ones, the most promising first. */
  static List<Start> namedStarts(Slot slot, SolverOptions options, boolean hasLimits) {
    int streams = slot.shape.streams;
    // Zero forcing holds each user's receiver to its singular vectors. Where all streams fit, it
    // drops some that other receivers would keep, and no local step brings them back.
    boolean allFit = streams > 1 && slot.roster.members() * streams <= slot.shape.size.txAntennas();
    List<Start> starts =
        new ArrayList<>(
            hasLimits || allFit
                ? List.of(Start.LEAKAGE, Start.ZF, Start.RZF)
                : List.of(Start.ZF, Start.LEAKAGE, Start.RZF));
    if (options.chosenStart().isPresent()) {
      starts.remove(options.start());
      starts.add(0, options.start());
    }
    return starts;
  }

  /** Returns the iterations that a start has had, at most, at the end of a round (from 0). */
  static int limit(int round, int runners, int iterations) {
    return runners == 1
        ? iterations
        : Math.min(iterations, round == 0 ? FIRST_ROUND : SECOND_ROUND);
  }

  /** Returns how many go on after a round. */
  static int survivors(int round, int runners) {
    return round == 0 ? Math.min(runners, Math.max(2, runners / 4)) : 1;
  }

  /** Returns the most precoder updates of a race in which no start stops before its limit. */
  static long mostUpdates(SolverOptions options) {
    int runners = options.starts().orElse(options.chosenStart().isPresent() ? 1 : MOST_STARTS);
    long updates = 0;
    for (int round = 0, done = 0; done < options.iterations(); round++) {
      int limit = limit(round, runners, options.iterations());
      updates += runners * Momentum.updatesLookingAhead(limit - done);
      done = limit;
      runners = survivors(round, runners);
    }
    return updates;
  }
}
