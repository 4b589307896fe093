package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.spi.ThreadPool;

/** Decides which operations are worth sharing among the threads, and frees their scratch. */
final class Crew {
  /** The complex multiply-adds below which waking a thread costs more than it saves. */
  private static final long SHARED_WORK = 100_000;

  private final ThreadPool<Blas> pool;
  private boolean closed;

  Crew(int threads) {
    pool = new ThreadPool<>(threads, Blas::new);
  }

  /** Returns the calling thread's views and scratch. */
  Blas own() {
    if (closed) {
      throw new IllegalStateException("the kernels are closed");
    }
    return pool.own();
  }

  void run(Operation operation, int pieces, long work) {
    Blas blas = own();
    if (pieces > 1 && work >= SHARED_WORK) {
      pool.share(operation, pieces);
    } else {
      operation.run(0, pieces, blas);
    }
  }

  void close() {
    closed = true;
    pool.close();
    pool.scratches().forEach(Blas::release);
  }
}
