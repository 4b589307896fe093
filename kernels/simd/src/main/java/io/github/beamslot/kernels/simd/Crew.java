package io.github.beamslot.kernels.simd;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares an operation's tasks among threads without allocating. Operations follow one another
 * within microseconds, so helpers spin for a while before they sleep; an executor would lose more
 * in waking them than they save.
 */
final class Crew implements AutoCloseable {
  /** Work that can be cut into tasks whose results do not depend on the cut. */
  interface Job {
    void run(int fromTask, int toTask, Worker worker);
  }

  /** Vector multiply-adds, about 10 microseconds, below which sharing does not pay. */
  private static final long LEAST_SHARED_COST = 16_000;

  private static final long SPIN_NANOS = 500_000;
  private static final int CLAIMS_PER_THREAD = 16;

  private final Lanes lanes;
  private final Worker own;
  private final int threads;
  private Thread[] helpers = {};

  /** Claims not yet taken. Writing it publishes the plain fields below. */
  private final AtomicInteger unclaimed = new AtomicInteger();

  private final AtomicInteger unfinished = new AtomicInteger();
  private Job job = (from, to, worker) -> {};
  private int tasks;
  private int claims;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  Crew(Lanes lanes, int threads) {
    this.lanes = lanes;
    this.threads = Math.min(threads, Math.max(2, Runtime.getRuntime().availableProcessors()));
    own = new Worker(lanes);
  }

  /** Returns whether work of this cost, in complex vector multiply-adds, will be shared. */
  boolean shares(long cost) {
    return threads > 1 && cost >= LEAST_SHARED_COST;
  }

  /** Returns into how many parts to cut each block's columns, so that threads finish together. */
  int parts(int blocks, int columns, long cost) {
    return shares(cost) && blocks < 8 * threads ? Math.max(1, Math.min(threads, columns / 4)) : 1;
  }

  void run(Job work, int taskCount, long cost) {
    if (taskCount > 1 && shares(cost)) {
      share(work, taskCount);
    } else {
      work.run(0, taskCount, own);
    }
  }

  private void share(Job work, int taskCount) {
    if (helpers.length == 0) {
      hire();
    }
    job = work;
    tasks = taskCount;
    claims = Math.min(taskCount, CLAIMS_PER_THREAD * threads);
    unfinished.set(claims);
    unclaimed.set(claims);
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
    help(own);
    while (unfinished.get() > 0) {
      Thread.onSpinWait();
    }
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void hire() {
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(this::serve, "beamslot-simd-" + i);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  private void serve() {
    Worker worker = new Worker(lanes);
    long idleSince = System.nanoTime();
    while (!closed) {
      if (unclaimed.get() > 0) {
        help(worker);
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
        idleSince = System.nanoTime();
      }
    }
  }

  private void help(Worker worker) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        long claim = (long) claims - left;
        try {
          job.run((int) (claim * tasks / claims), (int) ((claim + 1) * tasks / claims), worker);
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        unfinished.decrementAndGet();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
