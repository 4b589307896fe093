package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/** Operations of {@link Kernels} made of its others: right on any back end, but slow. */
public final class ComposedOperations {
  private ComposedOperations() {}

  /** The default of {@link Kernels#copy}, by way of the caller's memory. */
  public static void copy(
      Kernels kernels, Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    Shapes.copy(a, from, to, pairs, count, out);
    int length = 2 * a.rows();
    int columns = a.columns();
    double[][] source = download(kernels, a);
    boolean keeps = out.count() == count && out.rows() == a.rows() && out.columns() == columns;
    double[][] target = keeps ? download(kernels, out) : new double[count][length * columns];
    for (int i = 0; i < pairs; i++) {
      target[to[i]] = source[from[i]];
    }
    kernels.upload(
        count,
        a.rows(),
        columns,
        (k, column, buffer, offset) ->
            System.arraycopy(target[k], column * length, buffer, offset, length),
        out);
  }

  private static double[][] download(Kernels kernels, Batch batch) {
    int length = 2 * batch.rows();
    double[][] matrices = new double[batch.count()][length * batch.columns()];
    kernels.download(
        batch,
        (k, column, buffer, offset) ->
            System.arraycopy(buffer, offset, matrices[k], column * length, length));
    return matrices;
  }

  /** The default of {@link Kernels#correlateGrams} for several problems, one after another. */
  public static void correlateGrams(
      Kernels kernels,
      Batch a,
      Batch b,
      int blocks,
      int problems,
      int run,
      Batch scratchA,
      Batch scratchB,
      double[] out) {
    Shapes.correlateGrams(a, b, blocks, problems, run, out);
    if (problems == 1) {
      kernels.correlateGrams(a, b, blocks, out);
      return;
    }
    int count = a.count() / problems;
    int[] from = new int[count];
    int[] to = new int[count];
    // Each result arrives in the first problem's part of out, so that one goes last.
    for (int problem = problems - 1; problem >= 0; problem--) {
      for (int i = 0; i < count; i++) {
        from[i] = (i / run * problems + problem) * run + i % run;
        to[i] = i;
      }
      kernels.copy(a, from, to, count, count, scratchA);
      kernels.copy(b, from, to, count, count, scratchB);
      kernels.correlateGrams(scratchA, scratchB, blocks, out);
      System.arraycopy(out, 0, out, problem * blocks * blocks, blocks * blocks);
    }
  }
}
