package io.github.beamslot.kernels.nd4j;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Shares out an operation's pieces. The JDK's pools would allocate on every call. */
final class Crew {
  /** The complex multiply-adds below which waking a thread costs more than it saves. */
  private static final long SHARED_WORK = 100_000;

  private static final long SPIN_NANOS = 100_000;
  private static final int IDLE = 0;
  private static final int CALLED = 1;
  private static final int WORKING = 2;

  private final int threads;
  private final Blas own = new Blas();
  private final List<Worker> workers = new ArrayList<>();
  private final AtomicInteger nextPiece = new AtomicInteger();
  private Operation operation = (piece, blas) -> {};
  private int pieces;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  Crew(int threads) {
    this.threads = Math.min(threads, Math.max(2, Runtime.getRuntime().availableProcessors()));
  }

  /** Returns the calling thread's views and scratch. */
  Blas own() {
    if (closed) {
      throw new IllegalStateException("the kernels are closed");
    }
    return own;
  }

  void run(Operation operation, int pieces, long work) {
    Blas blas = own();
    this.operation = operation;
    this.pieces = pieces;
    nextPiece.set(0);
    int called = work < SHARED_WORK ? 0 : Math.min(threads, pieces) - 1;
    for (int i = 0; i < called; i++) {
      if (i == workers.size()) {
        workers.add(new Worker());
        workers.get(i).start();
      }
      workers.get(i).state.set(CALLED);
      LockSupport.unpark(workers.get(i));
    }
    takePieces(blas);
    for (int i = 0; i < called; i++) {
      AtomicInteger state = workers.get(i).state;
      state.compareAndSet(CALLED, IDLE);
      while (state.get() != IDLE) {
        Thread.onSpinWait();
      }
    }
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }

  void close() {
    closed = true;
    for (Worker worker : workers) {
      LockSupport.unpark(worker);
      worker.blas.release();
    }
    workers.clear();
    own.release();
  }

  private void takePieces(Blas blas) {
    try {
      for (int piece = nextPiece.getAndIncrement();
          piece < pieces;
          piece = nextPiece.getAndIncrement()) {
        operation.compute(piece, blas);
      }
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
  }

  private final class Worker extends Thread {
    final AtomicInteger state = new AtomicInteger(IDLE);
    final Blas blas = new Blas();

    Worker() {
      super("beamslot-nd4j");
      setDaemon(true);
    }

    @Override
    public void run() {
      long idleSince = System.nanoTime();
      while (!closed) {
        if (state.get() == CALLED && state.compareAndSet(CALLED, WORKING)) {
          takePieces(blas);
          state.set(IDLE);
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
    }
  }
}
