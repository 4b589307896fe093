package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Releases native resources in the reverse order of their making, even if some releases fail. */
final class Releases {
  private final Deque<Runnable> pending = new ArrayDeque<>();

  void add(Runnable release) {
    pending.push(release);
  }

  /** Runs every pending release, and then throws the first failure. */
  void run() {
    while (!pending.isEmpty()) {
      try {
        pending.pop().run();
      } catch (BackendException failure) {
        runAfter(failure);
        throw failure;
      }
    }
  }

  /** Runs every pending release without hiding the failure that made that necessary. */
  void runAfter(Throwable failure) {
    while (!pending.isEmpty()) {
      try {
        pending.pop().run();
      } catch (BackendException later) {
        failure.addSuppressed(later);
      }
    }
  }
}
