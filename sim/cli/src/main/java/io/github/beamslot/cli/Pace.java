package io.github.beamslot.cli;

import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Estimates a job's time left from the later half of its time so far. The first units are many
 * times slower than the rest, since Java is still compiling. Any thread may call it.
 */
final class Pace {
  /** By then compiling is a small part of even the first unit's time. */
  private static final Duration WARM = Duration.ofMinutes(1);

  /** Marks closer together than this share of the time are not kept, which bounds their number. */
  private static final int MARKS = 128;

  private static final double STEADY = 1.2;

  private final long total;
  private final NavigableMap<Duration, Long> doneByTime = new TreeMap<>();
  private Optional<Duration> left = Optional.empty();

  Pace(long total, long doneBefore) {
    this.total = total;
    doneByTime.put(Duration.ZERO, doneBefore);
  }

  /** Notes how much is done after some time. */
  synchronized void note(Duration elapsed, long done) {
    Map.Entry<Duration, Long> from = doneByTime.floorEntry(elapsed.dividedBy(2));
    if (from != null
        && done > from.getValue()
        && (left.isPresent() || elapsed.compareTo(WARM) > 0 || isSteady(from, elapsed, done))) {
      double nanosPerUnit =
          (double) elapsed.minus(from.getKey()).toNanos() / (double) (done - from.getValue());
      left = Optional.of(Duration.ofNanos((long) (nanosPerUnit * (double) (total - done))));
      doneByTime.headMap(from.getKey()).clear();
    }
    if (elapsed.minus(doneByTime.lastKey()).compareTo(elapsed.dividedBy(MARKS)) > 0) {
      doneByTime.put(elapsed, done);
    }
  }

  /** Tells whether the last quarter of the time went little faster than the quarter before. */
  private boolean isSteady(Map.Entry<Duration, Long> from, Duration elapsed, long done) {
    Map.Entry<Duration, Long> middle = doneByTime.floorEntry(elapsed.multipliedBy(3).dividedBy(4));
    if (from.getKey().isZero() || middle == null || middle.equals(from)) {
      return false;
    }
    double earlier =
        (double) (middle.getValue() - from.getValue())
            / (double) middle.getKey().minus(from.getKey()).toNanos();
    double later =
        (double) (done - middle.getValue()) / (double) elapsed.minus(middle.getKey()).toNanos();
    return later < STEADY * earlier;
  }

  /** Returns the time left, or nothing while the job is still gaining speed. */
  synchronized Optional<Duration> left() {
    return left;
  }
}
