package io.github.beamslot.cli;

import io.github.beamslot.run.spi.Failure;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.RunListener;
import io.github.beamslot.sim.Case;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What standard error shows of a run. While it is open, Ctrl-C and SIGTERM stop the run, and the
 * process ends only once it is closed, so that the command can write up what is done.
 */
final class RunConsole implements RunListener, AutoCloseable {
  private static final int INCOMPLETE = 1;
  private static final int MOST_FAILURES_SHOWN = 10;
  private static final int MOST_MINUTES_TO_WRITE_UP = 10;

  private final PrintWriter err;
  private final Thread onSignal = new Thread(this::stop, "beamslot-stop");
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private volatile boolean stopping;
  private volatile @Nullable Progress progress;

  RunConsole(PrintWriter err) {
    this.err = err;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  @Override
  public void started(int drops, int dropsStored) {
    if (dropsStored > 0) {
      say(dropsStored + " of " + drops + " drops are stored already.");
    }
    progress = new Progress(err, "drops", drops, dropsStored);
  }

  @Override
  public void dropFinished() {
    Progress shown = progress;
    if (shown != null) {
      shown.step();
    }
  }

  @Override
  public void ended() {
    Progress shown = progress;
    if (shown != null) {
      shown.close();
    }
    if (stopping) {
      say("Stopping, and writing up what is done.");
    }
  }

  @Override
  public void warn(String message) {
    say("warning: " + message);
  }

  @Override
  public boolean shouldStop() {
    return stopping;
  }

  /** Reports the drops that failed or are still to do, and returns the exit status. */
  int conclude(Run run) {
    reportFailures(run);
    if (run.missingResults() == 0) {
      return 0;
    }
    say("The results are partial. The same command continues the run.");
    return INCOMPLETE;
  }

  /** Lists the drops that failed, each with the command that replays it. */
  void reportFailures(Run run) {
    List<Failure> failures = run.failures();
    for (Failure failure : failures.subList(0, Math.min(failures.size(), MOST_FAILURES_SHOWN))) {
      Case failed = run.scenario().cases().get(failure.caseIndex());
      say(
          "error: drop "
              + failure.drop()
              + " failed for "
              + SummaryText.name(run.scenario(), failed)
              + ": "
              + failure.message());
      say(
          "  replay it with: beamslot simulate "
              + shellWord(run.scenarioFile().toString())
              + " --replay "
              + failure.drop()
              + " --case "
              + (failure.caseIndex() + 1)
              + (run.backends().size() == 1
                  ? " --backend " + shellWord(run.backends().get(0))
                  : ""));
    }
    if (failures.size() > MOST_FAILURES_SHOWN) {
      say("error: more drops failed; run.json lists the first hundred failures");
    }
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends the process.
    }
  }

  private void stop() {
    stopping = true;
    // The limit is for a solver that calls System.exit, and so blocks its own run.
    closed.completeOnTimeout(false, MOST_MINUTES_TO_WRITE_UP, TimeUnit.MINUTES).join();
    Runtime.getRuntime().halt(INCOMPLETE);
  }

  private void say(String line) {
    err.println(line);
    err.flush();
  }

  private static String shellWord(String text) {
    String word = text.startsWith("-") ? "./" + text : text;
    return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
