package io.github.beamslot.engine.internal.solvers;

import io.github.beamslot.engine.internal.slot.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Ascents that wait for a seat, sorted by shape. */
final class Backlog {
  /** What is held for a problem beside its arrays, and for each of its users. */
  private static final int BYTES_PER_PROBLEM = 800;

  private static final int BYTES_PER_USER = 100;

  private final Map<Shape, Deque<Ascent>> waiting = new LinkedHashMap<>();
  private long bytes;

  /** Estimates the memory that a waiting ascent holds. */
  static long bytes(Shape shape) {
    return 2L * Double.BYTES * shape.layout.entries()
        + BYTES_PER_PROBLEM
        + (long) BYTES_PER_USER * shape.size.users();
  }

  /** Estimates the memory that they all hold. */
  long bytes() {
    return bytes;
  }

  void add(Ascent ascent) {
    waiting.computeIfAbsent(ascent.slot.shape, shape -> new ArrayDeque<>()).add(ascent);
    bytes += bytes(ascent.slot.shape);
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  int count(Shape shape) {
    Deque<Ascent> queue = waiting.get(shape);
    return queue == null ? 0 : queue.size();
  }

  /** Returns the shape that most ascents have; one must be waiting. */
  Shape commonestShape() {
    Shape commonest = null;
    int most = 0;
    for (Map.Entry<Shape, Deque<Ascent>> entry : waiting.entrySet()) {
      if (entry.getValue().size() > most) {
        commonest = entry.getKey();
        most = entry.getValue().size();
      }
    }
    return Objects.requireNonNull(commonest);
  }

  /** Removes and returns up to so many of one shape, those that have waited longest. */
  List<Ascent> take(Shape shape, int most) {
    List<Ascent> taken = new ArrayList<>();
    Deque<Ascent> queue = waiting.get(shape);
    while (queue != null && !queue.isEmpty() && taken.size() < most) {
      taken.add(queue.remove());
    }
    if (queue != null && queue.isEmpty()) {
      waiting.remove(shape);
    }
    bytes -= taken.size() * bytes(shape);
    return taken;
  }

  void clear() {
    waiting.clear();
    bytes = 0;
  }
}
