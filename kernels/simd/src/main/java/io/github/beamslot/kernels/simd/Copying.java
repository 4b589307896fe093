package io.github.beamslot.kernels.simd;

/** Copies chosen matrices from one batch to another. */
final class Copying {
  private Copying() {}

  static void copy(LaneBatch a, int[] from, int[] to, int pairs, LaneBatch out) {
    int width = a.width;
    double[] source = a.data;
    double[] target = out.data;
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
      int p = a.corner(from[i]);
      int q = out.corner(to[i]);
      if (run == width) {
        System.arraycopy(source, p, target, q, a.blockStep);
      } else {
        for (int lane = 0; lane < run; lane++) {
          for (int part = lane, end = a.blockStep; part < end; part += width) {
            target[q + part] = source[p + part];
          }
        }
      }
      i += run;
    }
  }
}
