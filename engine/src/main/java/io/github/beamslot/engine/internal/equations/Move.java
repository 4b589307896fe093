package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.BoundedSolver;
import java.util.List;

/**
 * Which seats of one cohort go to which seats of another. A cohort's arrays and batches hold a run
 * of entries for each owner (a user or a station) and seat, at (owner * seats + seat) * run.
 */
public final class Move {
  private int sourceSeats;
  private int targetSeats;
  private int pairs;
  private int[] from = {};
  private int[] to = {};
  private int[] sourceEntries = {};
  private int[] targetEntries = {};

  /** Makes a move of nothing. */
  public Move() {}

  /** Starts anew, between cohorts of so many seats. */
  public Move between(int sourceCount, int targetCount) {
    sourceSeats = sourceCount;
    targetSeats = targetCount;
    pairs = 0;
    if (from.length < targetCount) {
      from = new int[targetCount];
      to = new int[targetCount];
    }
    return this;
  }

  /** Adds a pair of seats. */
  public void add(int sourceSeat, int targetSeat) {
    from[pairs] = sourceSeat;
    to[pairs++] = targetSeat;
  }

  /** Returns the number of pairs. */
  public int pairs() {
    return pairs;
  }

  /** Returns the seats of the cohort that is moved to. */
  public int targetSeats() {
    return targetSeats;
  }

  /** Moves matrices, of which each owner has one per sub-channel. */
  public void apply(Kernels kernels, int subchannels, Batch source, Batch target) {
    int owners = source.count() / (sourceSeats * subchannels);
    int entries = listEntries(owners, subchannels);
    kernels.copy(
        source, sourceEntries, targetEntries, entries, owners * targetSeats * subchannels, target);
  }

  /** Moves an object per seat. The seats that are left empty hold the first to arrive. */
  public <T> void apply(List<T> source, List<T> target) {
    if (target.size() != targetSeats) {
      target.clear();
      while (target.size() < targetSeats) {
        target.add(source.get(from[0]));
      }
    }
    for (int i = 0; i < pairs; i++) {
      target.set(to[i], source.get(from[i]));
    }
  }

  void apply(Carried.Values source, Carried.Values target) {
    int owners = source.length() / sourceSeats;
    double[] values = target.resize(owners * targetSeats);
    for (int i = 0, entries = listEntries(owners, 1); i < entries; i++) {
      values[targetEntries[i]] = source.array()[sourceEntries[i]];
    }
  }

  void apply(Carried.Rows source, Carried.Rows target) {
    target.resize(source.owners(), targetSeats);
    for (int owner = 0; owner < source.owners(); owner++) {
      for (int i = 0; i < pairs; i++) {
        target.row(owner)[to[i]] = source.row(owner)[from[i]];
      }
    }
  }

  void apply(int owners, BoundedSolver source, BoundedSolver target) {
    int entries = listEntries(owners, 1);
    target.copy(source, sourceEntries, targetEntries, entries);
  }

  private int listEntries(int owners, int run) {
    if (sourceEntries.length < owners * targetSeats * run) {
      sourceEntries = new int[owners * targetSeats * run];
      targetEntries = new int[sourceEntries.length];
    }
    int entries = 0;
    for (int owner = 0; owner < owners; owner++) {
      for (int i = 0; i < pairs; i++) {
        for (int n = 0; n < run; n++, entries++) {
          sourceEntries[entries] = (owner * sourceSeats + from[i]) * run + n;
          targetEntries[entries] = (owner * targetSeats + to[i]) * run + n;
        }
      }
    }
    return entries;
  }
}
