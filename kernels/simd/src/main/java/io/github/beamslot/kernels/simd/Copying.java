package io.github.beamslot.kernels.simd;

/** Copies chosen matrices from one batch to another. */
final class Copying {
  private Copying() {}

  static void copy(LaneBatch a, int[] from, int[] to, int pairs, LaneBatch out) {
    if (a.width != out.width) {
      for (int i = 0; i < pairs; i++) {
        copyOne(a, from[i], out, to[i]);
      }
      return;
    }
    int width = a.width;
    for (int i = 0; i < pairs; ) {
      // Neighbours that stay neighbours within a block go together.
      int room = width - Math.max(from[i] & (width - 1), to[i] & (width - 1));
      int run = 1;
      while (run < room
          && i + run < pairs
          && from[i + run] == from[i] + run
          && to[i + run] == to[i] + run) {
        run++;
      }
      if (run == width) {
        System.arraycopy(a.data, a.corner(from[i]), out.data, out.corner(to[i]), a.blockStep);
      } else {
        for (int lane = 0; lane < run; lane++) {
          copyOne(a, from[i] + lane, out, to[i] + lane);
        }
      }
      i += run;
    }
  }

  /** Copies a matrix, whether or not either batch is compact. */
  static void copyOne(LaneBatch a, int from, LaneBatch out, int to) {
    double[] source = a.data;
    double[] target = out.data;
    int sourceStep = a.width;
    int targetStep = out.width;
    int p = a.corner(from);
    for (int q = out.corner(to), end = p + a.blockStep;
        p != end;
        p += sourceStep, q += targetStep) {
      target[q] = source[p];
    }
  }
}
