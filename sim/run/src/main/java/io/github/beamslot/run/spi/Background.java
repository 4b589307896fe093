package io.github.beamslot.run.spi;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Work on threads that a stopped run need not wait for. */
final class Background {
  private static final int POLL_MILLIS = 50;

  private Background() {}

  /** Starts work on a thread of its own, which cancelling the result interrupts. */
  static Future<?> start(String name, Runnable work) {
    FutureTask<?> task = new FutureTask<>(work, true);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Waits until the work ends or is to stop. A failure of the work is thrown as it was. */
  static void await(Future<?> work, BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      try {
        work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        // Look at the stop signal again.
      } catch (InterruptedException e) {
        // Not passed on: an interrupted thread could not write the tables of what is done.
        return;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        if (!stop.getAsBoolean()) {
          throw e.getCause() instanceof RuntimeException cause
              ? cause
              : new IllegalStateException(e);
        }
      }
    }
  }
}
