package io.github.beamslot.channel.spi;

import io.github.beamslot.engine.Dimensions;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The threads that may work on one drop: the caller's, and others of the common pool. */
public record Team(int threads) {
  /** The caller's thread and no other. */
  public static final Team ALONE = new Team(1);

  /** Waking a thread takes about as long as writing this many channel entries. */
  private static final int LEAST_SHARED_ENTRIES = 1 << 15;

  /** One of many independent pieces of work. */
  @FunctionalInterface
  public interface Task {
    /** Does a piece. No two threads have the same worker number, which is below the team's size. */
    void run(int worker, int piece);
  }

  /** Does the pieces from 0 up to count, in any order. */
  public void forEach(int count, Task task) {
    if (threads == 1 || count < 2) {
      for (int piece = 0; piece < count; piece++) {
        task.run(0, piece);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(threads, count))
        .parallel()
        .forEach(
            worker -> {
              try {
                for (int piece; (piece = next.getAndIncrement()) < count; ) {
                  task.run(worker, piece);
                }
              } finally {
                next.set(count); // After a failure the others stop too.
              }
            });
  }

  /** Does a piece for each of some users' channels, alone if they are small. */
  public void forUsers(int[] users, Dimensions layout, Task task) {
    long entries = (long) users.length * (layout.entries() / layout.users());
    Team team = entries < LEAST_SHARED_ENTRIES ? ALONE : this;
    team.forEach(users.length, (worker, i) -> task.run(worker, users[i]));
  }
}
