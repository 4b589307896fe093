package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.Solution;
import io.github.beamslot.engine.Solver;
import io.github.beamslot.engine.SolverOptions;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.engine.spi.Workspace;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves each problem by a {@link Race} of starts: with priced steps, or if it has floors or caps
 * with {@code newton}'s. Both have momentum.
 */
final class AutoSolver implements Solver {
  /** For problems that need more, only one of the two drivers holds memory at a time. */
  private static final double LARGE_BYTES = 16 << 20;

  private final SolverOptions options;
  private final Driver withLimits;
  private final Driver withoutLimits;

  AutoSolver(SolverOptions options) {
    this.options = options;
    withLimits = new Driver(options, cohort -> BuiltIn.AUTO.algorithm(cohort, options));
    withoutLimits =
        new Driver(
            options,
            cohort ->
                new OuterLoop(
                    cohort.downlink, new PricedSteps(cohort.downlink), Momentum.Kind.GUARDED));
  }

  @Override
  public Solution solve(Problem problem) {
    Solution[] result = new Solution[1];
    Listener listener =
        new Listener() {
          @Override
          public void solved(long index, Problem given, Solution solution, double seconds) {
            result[0] = solution;
          }

          @Override
          public void refused(long index, BadInputException cause) {
            throw cause;
          }
        };
    new Feed(List.of(problem).iterator(), listener, () -> {}).run();
    return result[0];
  }

  @Override
  public void solveAll(Iterator<Problem> problems, Listener listener) {
    new Feed(problems, listener, Driver::checkInterruption).run();
  }

  /** Gives problems to one driver until one comes that needs the other. */
  private final class Feed {
    private final Iterator<Problem> problems;
    private final Listener listener;
    private final Runnable betweenSteps;
    private long index;
    private @Nullable Race waiting;
    private Driver needed = withoutLimits;
    private boolean isLarge;

    Feed(Iterator<Problem> problems, Listener listener, Runnable betweenSteps) {
      this.problems = problems;
      this.listener = listener;
      this.betweenSteps = betweenSteps;
    }

    void run() {
      while (hasRace()) {
        Driver driver = needed;
        if (isLarge) {
          (driver == withLimits ? withoutLimits : withLimits).close();
        }
        driver.run(() -> beginRace(driver), betweenSteps);
      }
    }

    private boolean beginRace(Driver driver) {
      if (!hasRace() || needed != driver) {
        return false;
      }
      Objects.requireNonNull(waiting).begin();
      waiting = null;
      return true;
    }

    private boolean hasRace() {
      while (waiting == null && problems.hasNext()) {
        betweenSteps.run();
        prepare(index++, problems.next());
      }
      return waiting != null;
    }

    private void prepare(long position, Problem problem) {
      int[] users = BuiltIn.AUTO.participants(problem);
      if (users.length == 0) {
        String backend = withLimits.backendFor(problem.dimensions());
        listener.solved(position, problem, BuiltIn.AUTO.silence(problem, backend), 0);
        return;
      }
      Slot slot = new Slot(problem, users, options.robust(), options.iterations() > 0);
      Demands demands = BuiltIn.AUTO.demands(slot);
      needed = demands.hasLimits() ? withLimits : withoutLimits;
      isLarge = Workspace.bytesPerSeat(problem.dimensions(), problem.streams()) > LARGE_BYTES;
      waiting = new Race(position, slot, demands, options, needed, listener);
    }
  }

  @Override
  public void close() {
    withLimits.close();
    withoutLimits.close();
  }
}
