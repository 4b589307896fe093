package io.github.beamslot.cli;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Work on a thread of its own. Python notices Ctrl-C only between its calls into Java, so it waits
 * for long work in short spells.
 */
public final class PythonTask<T> {
  private final FutureTask<T> work;
  private final Thread thread;

  PythonTask(Callable<T> job) {
    work = new FutureTask<>(job);
    thread = new Thread(work, "beamslot-python");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for at most so long, and tells whether the work has ended. */
  public boolean endsWithin(long millis) throws InterruptedException {
    thread.join(millis);
    return work.isDone();
  }

  /** Asks the work to end early. */
  public void interrupt() {
    thread.interrupt();
  }

  /** Returns what the work gave, or throws what it threw. */
  public T result() throws Throwable {
    try {
      return work.get();
    } catch (ExecutionException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }
}
