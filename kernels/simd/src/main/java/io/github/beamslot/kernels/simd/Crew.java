package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.spi.ThreadPool;

/** Decides which operations are worth sharing among the threads. */
final class Crew implements AutoCloseable {
  /** Work on lanes. */
  interface Job extends ThreadPool.Job<Worker> {}

  /** Vector multiply-adds, about 10 microseconds, below which sharing does not pay. */
  private static final long LEAST_SHARED_COST = 16_000;

  private final ThreadPool<Worker> pool;
  private final Worker own;
  private final int threads;

  Crew(Lanes lanes, int threads) {
    pool = new ThreadPool<>(threads, () -> new Worker(lanes));
    own = pool.own();
    this.threads = pool.threads();
  }

  int threads() {
    return threads;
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
      pool.share(work, taskCount);
    } else {
      work.run(0, taskCount, own);
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
