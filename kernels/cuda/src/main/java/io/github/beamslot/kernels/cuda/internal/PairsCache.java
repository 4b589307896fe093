package io.github.beamslot.kernels.cuda.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps on the device the lists of sources and targets that copies used last. An iteration on
 * sparse links uses the same few long lists every time, and a move uses one for many batches.
 */
final class PairsCache {
  private static final int KEPT = 16;

  private final OpenDevice gpu;
  private final List<Pairs> newestFirst = new ArrayList<>();
  private double[] interleaved = {};

  PairsCache(OpenDevice gpu) {
    this.gpu = gpu;
    for (int i = 0; i < KEPT; i++) {
      newestFirst.add(new Pairs(gpu.memory()));
    }
  }

  /** Returns from[0], to[0], from[1] and so on, as doubles, which hold them exactly. */
  DeviceMemory of(int[] from, int[] to, int count) {
    int age = 0;
    while (age < KEPT && !newestFirst.get(age).holds(from, to, count)) {
      age++;
    }
    Pairs pairs = newestFirst.remove(Math.min(age, KEPT - 1));
    newestFirst.add(0, pairs);
    if (age == KEPT) {
      send(from, to, count, pairs);
    }
    return pairs.memory;
  }

  private void send(int[] from, int[] to, int count, Pairs pairs) {
    pairs.count = 0; // In case the sending fails.
    if (pairs.from.length < count) {
      // Growing waits for the device, so it is kept rare.
      int room = Math.max(count, 2 * pairs.from.length);
      pairs.memory.reserve(room, 2 * Double.BYTES);
      pairs.from = new int[room];
      pairs.to = new int[room];
    }
    interleaved = interleaved.length < 2 * count ? new double[2 * count] : interleaved;
    for (int i = 0; i < count; i++) {
      interleaved[2 * i] = from[i];
      interleaved[2 * i + 1] = to[i];
    }
    gpu.transfers.send(interleaved, 2 * count, pairs.memory);
    System.arraycopy(from, 0, pairs.from, 0, count);
    System.arraycopy(to, 0, pairs.to, 0, count);
    pairs.count = count;
  }

  private static final class Pairs {
    final DeviceMemory memory;
    int[] from = {};
    int[] to = {};
    int count;

    Pairs(DeviceMemory memory) {
      this.memory = memory;
    }

    boolean holds(int[] sources, int[] targets, int length) {
      return count == length
          && Arrays.equals(from, 0, count, sources, 0, count)
          && Arrays.equals(to, 0, count, targets, 0, count);
    }
  }
}
