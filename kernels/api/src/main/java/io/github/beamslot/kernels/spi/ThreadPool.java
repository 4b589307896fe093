package io.github.beamslot.kernels.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares an operation's tasks among a processor's threads without allocating. Operations follow one
 * another within microseconds, so threads spin for a while before they sleep; an executor would
 * lose more in waking them than they save. They start when first needed.
 *
 * @param <S> the scratch that each thread has to itself
 */
public final class ThreadPool<S> implements AutoCloseable {
  /** Work that can be cut into tasks whose results do not depend on the cut. */
  @FunctionalInterface
  public interface Job<S> {
    /** Does the tasks from the first up to, and not including, the second. */
    void run(int fromTask, int toTask, S scratch);
  }

  private static final long SPIN_NANOS = 500_000;
  private static final int CLAIMS_PER_THREAD = 16;

  /** After so many spins, the thread being waited for may need the waiting one's core. */
  private static final int SPINS_BEFORE_YIELD = 2_000;

  private final int threads;
  private final Supplier<S> newScratch;
  private final List<S> scratches = new ArrayList<>();
  private final S own;
  private Thread[] helpers = {};

  /** Claims not yet taken. Writing it publishes the plain fields below. */
  private final AtomicInteger unclaimed = new AtomicInteger();

  private final AtomicInteger unfinished = new AtomicInteger();
  private @Nullable Job<S> job;
  private int tasks;
  private int claims;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** Makes a pool of so many threads, the caller's included, but no more than there are cores. */
  public ThreadPool(int threads, Supplier<S> newScratch) {
    this.threads = Math.min(threads, Math.max(2, Runtime.getRuntime().availableProcessors()));
    this.newScratch = newScratch;
    own = newScratch.get();
    scratches.add(own);
  }

  /** Returns the number of threads, the caller's included. */
  public int threads() {
    return threads;
  }

  /** Returns the calling thread's scratch. */
  public S own() {
    return own;
  }

  /** Returns the scratch of every thread that has started. */
  public List<S> scratches() {
    return List.copyOf(scratches);
  }

  /** Does all tasks, on every thread, and throws what any of them threw. */
  public void share(Job<S> work, int taskCount) {
    if (helpers.length < threads - 1) {
      startHelpers();
    }
    job = work;
    tasks = taskCount;
    claims = Math.min(taskCount, CLAIMS_PER_THREAD * threads);
    unfinished.set(claims);
    unclaimed.set(claims);
    for (int i = Math.min(threads, taskCount) - 2; i >= 0; i--) {
      LockSupport.unpark(helpers[i]);
    }
    help(own);
    awaitHelpers();
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private void awaitHelpers() {
    for (long spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS_BEFORE_YIELD) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
  }

  private void startHelpers() {
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      S scratch = newScratch.get();
      scratches.add(scratch);
      helpers[i] = new Thread(() -> serve(scratch), "beamslot-kernels-" + i);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  private void serve(S scratch) {
    long idleSince = System.nanoTime();
    while (!closed) {
      if (unclaimed.get() > 0) {
        help(scratch);
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
        idleSince = System.nanoTime();
      }
    }
  }

  private void help(S scratch) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        long claim = (long) claims - left;
        try {
          Objects.requireNonNull(job)
              .run((int) (claim * tasks / claims), (int) ((claim + 1) * tasks / claims), scratch);
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        unfinished.decrementAndGet();
      }
    }
  }

  /** Ends the threads. The caller's then does every task. */
  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
