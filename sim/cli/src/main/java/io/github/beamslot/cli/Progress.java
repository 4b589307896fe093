package io.github.beamslot.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a job is: a bar with the time left on a terminal, sparse lines otherwise. A job
 * that ends within a second shows nothing. Any thread may call it.
 */
final class Progress implements AutoCloseable {
  private static final Duration BEFORE_BAR = Duration.ofSeconds(1);
  private static final Duration FIRST_GAP = Duration.ofSeconds(5);
  private static final long LOOK_NANOS = 10_000_000;
  private static final Duration GAP = Duration.ofSeconds(15);
  private static final int BAR_COLUMNS = 78;

  private final PrintWriter err;
  private final String unit;
  private final long total;
  private final long doneBefore;
  private final Pace pace;
  private final boolean terminal;
  private final long startNanos = System.nanoTime();
  private Duration nextLine = FIRST_GAP;
  private long done;
  private long nextLookNanos;
  private @Nullable ProgressBar bar;

  /** Starts a job of {@code total} units, such as "drops". */
  Progress(PrintWriter err, String unit, long total) {
    this(err, unit, total, 0);
  }

  /** Resumes a job. What was done before does not count towards its pace. */
  Progress(PrintWriter err, String unit, long total, long doneBefore) {
    this(err, unit, total, doneBefore, onTerminal());
  }

  /** Takes the caller's word for whether a line can be redrawn, as it can in a notebook. */
  Progress(PrintWriter err, String unit, long total, long doneBefore, boolean terminal) {
    this.terminal = terminal;
    this.err = err;
    this.unit = unit;
    this.total = total;
    this.doneBefore = doneBefore;
    done = doneBefore;
    pace = new Pace(total, doneBefore);
  }

  /** Counts one more unit as done. */
  void step() {
    step(1);
  }

  /** Counts more units as done. */
  synchronized void step(long units) {
    done += units;
    long nanos = System.nanoTime() - startNanos;
    if (nanos < nextLookNanos && done < total) {
      return; // A tiny sample takes less time than what follows.
    }
    nextLookNanos = nanos + LOOK_NANOS;
    Duration elapsed = Duration.ofNanos(nanos);
    pace.note(elapsed, done);
    if (bar != null) {
      bar.stepTo(done);
    } else if (done < total && done > doneBefore) {
      if (terminal && elapsed.compareTo(BEFORE_BAR) > 0) {
        bar = startBar(elapsed);
      } else if (!terminal && elapsed.compareTo(nextLine) > 0) {
        String left = pace.left().map(time -> ", about " + clock(time) + " left").orElse("");
        err.println(done + " of " + total + " " + unit + left);
        err.flush();
        nextLine = elapsed.plus(GAP);
      }
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.println();
      err.flush();
    }
  }

  private ProgressBar startBar(Duration elapsed) {
    return new ProgressBarBuilder()
        .setTaskName(unit)
        .setInitialMax(total)
        .startsFrom(done, elapsed)
        .setEtaFunction(state -> pace.left())
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(250)
        .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_COLUMNS))
        .build();
  }

  private void redraw(String line) {
    err.print('\r' + line);
    err.flush();
  }

  private static String clock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  /** Java 22 to 24 have a console even in a pipe, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
