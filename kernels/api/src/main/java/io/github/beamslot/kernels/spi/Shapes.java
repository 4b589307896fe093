package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The argument checks of every operation of {@link io.github.beamslot.kernels.Kernels}, under the
 * same names. Back ends index memory without further checks once these have passed.
 */
public final class Shapes {
  private Shapes() {}

  /** Returns the rows of form(a). */
  public static int rows(Batch a, Form form) {
    return form == Form.PLAIN ? a.rows() : a.columns();
  }

  /** Returns the columns of form(a). */
  public static int columns(Batch a, Form form) {
    return form == Form.PLAIN ? a.columns() : a.rows();
  }

  /** Checks the sizes asked of upload or identity. */
  public static void sizes(int count, int rows, int columns) {
    if (count < 1 || rows < 1 || columns < 1) {
      throw new IllegalArgumentException(
          "a batch cannot be " + count + " of " + rows + " x " + columns);
    }
  }

  /** Checks multiply. */
  public static void multiply(Batch a, Form formA, Batch b, Form formB, Batch out) {
    if (a.count() == 0
        || a.count() != b.count()
        || columns(a, formA) != rows(b, formB)
        || (formA == Form.ADJOINT && formB == Form.ADJOINT)
        || out == a
        || out == b) {
      throw misfit("multiply " + formA + " by " + formB, a, b, out);
    }
  }

  /** Checks multiplyAdd. */
  public static void multiplyAdd(Batch a, Form formA, Batch b, Form formB, Batch out) {
    multiply(a, formA, b, formB, out);
    if (!is(out, a.count(), rows(a, formA), columns(b, formB))) {
      throw misfit("multiplyAdd", a, b, out);
    }
  }

  /** Checks that a batch is filled and has a scalar for each matrix: scale. */
  public static void scalars(double[] values, Batch a) {
    if (a.count() == 0 || values.length < a.count()) {
      throw misfit(values.length + " scalars", a);
    }
  }

  /** Checks combine. */
  public static void combine(double[] scalesA, Batch a, double[] scalesB, Batch b) {
    blockDots(a, b, 1, scalesA);
    scalars(scalesB, b);
  }

  /** Checks a square batch and its scalars, if any: addDiagonal, trace and logDeterminant. */
  public static void square(Batch a, double @Nullable [] values) {
    if (a.count() == 0 || a.rows() != a.columns()) {
      throw misfit("a square matrix", a);
    }
    if (values != null) {
      scalars(values, a);
    }
  }

  /** Checks blockDots, and dot as its case of one block. */
  public static void blockDots(Batch a, Batch b, int blocks, double[] out) {
    if (!is(b, a.count(), a.rows(), a.columns())
        || !divides(blocks, a)
        || out.length < (long) a.count() * blocks) {
      throw misfit(blocks + " blocks and " + out.length + " scalars", a, b);
    }
  }

  /** Checks cholesky. */
  public static void cholesky(Batch a, double @Nullable [] shifts, Batch out) {
    square(a, shifts);
    if (out == a) {
      throw misfit("cholesky", a, out);
    }
  }

  /** Checks solve. */
  public static void solve(Batch factor, Batch b, Batch out) {
    square(factor, null);
    if (b.count() != factor.count() || b.rows() != factor.rows() || out == factor) {
      throw misfit("solve", factor, b, out);
    }
  }

  /** Checks multiplyBlocks and gramOfBlocks. */
  public static void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out) {
    blocks(partition, a, partition.members(), members, out);
  }

  /** Checks multiplyOwnBlocks. */
  public static void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out) {
    blocks(partition, a, partition.places(), members, out);
  }

  /** Checks subtractOwnTiles. */
  public static void subtractOwnTiles(Partition partition, Batch members, Batch a) {
    int rows = partition.places() * members.rows();
    if (members.count() != partition.members() * partition.layers()
        || !is(a, groupCount(partition), rows, partition.members() * members.columns())
        || a == members) {
      throw misfit("subtractOwnTiles", members, a);
    }
  }

  /** Checks splitProduct. */
  public static void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others) {
    if (a.count() != groupCount(partition)
        || !is(b, a.count(), a.rows(), b.columns())
        || !divides(partition.members(), a)
        || !divides(partition.places(), b)
        || own == a
        || own == b
        || own == others
        || others == a
        || others == b) {
      throw misfit("splitProduct", a, b, own, others);
    }
  }

  /** Checks correlateGrams. */
  public static void correlateGrams(Batch a, Batch b, int blocks, double[] out) {
    if (!is(b, a.count(), b.rows(), a.columns())
        || !divides(blocks, a)
        || out.length < (long) blocks * blocks) {
      throw misfit("correlateGrams in " + blocks + " blocks", a, b);
    }
  }

  /** Checks {@link FusedOperations#wienerFilter}. */
  public static void wienerFilter(
      Batch g, Batch j, Batch filter, Batch error, Batch inverseError, Batch factor) {
    if (g.count() == 0
        || !is(j, g.count(), g.rows(), g.rows())
        || !apart(g, j, filter, error)
        || !apart(g, j, inverseError, factor)
        || !apart(filter, error, inverseError, factor)) {
      throw misfit("wienerFilter", g, j);
    }
  }

  /** Checks {@link FusedOperations#filterError}. */
  public static void filterError(Batch filter, Batch g, Batch j, Batch error) {
    if (g.count() == 0
        || !is(filter, g.count(), g.rows(), g.columns())
        || !is(j, g.count(), g.rows(), g.rows())
        || error == filter
        || error == g
        || error == j) {
      throw misfit("filterError", filter, g, j, error);
    }
  }

  /** Checks {@link FusedOperations#invert}. */
  public static void invert(Batch a, Batch factor, Batch inverse) {
    square(a, null);
    if (!apart(a, a, factor, inverse)) {
      throw misfit("invert", a, factor, inverse);
    }
  }

  /** Checks {@link FusedOperations#weigh}. */
  public static void weigh(Batch a, Batch weights, Batch root, Batch weighted) {
    if (a.count() == 0
        || !is(weights, a.count(), a.columns(), a.columns())
        || !apart(a, weights, root, weighted)) {
      throw misfit("weigh", a, weights, root, weighted);
    }
  }

  /** Checks {@link BoundedSolver#solve}. */
  public static void boundedSolve(
      Batch a,
      double @Nullable [] loadings,
      Batch b,
      int runLength,
      double[] bounds,
      Batch factor,
      Batch x) {
    square(a, loadings);
    if (!is(b, a.count(), a.rows(), b.columns())
        || runLength < 1
        || a.count() % runLength != 0
        || bounds.length < a.count() / runLength
        || !apart(a, b, factor, x)) {
      throw misfit(bounds.length + " bounds on runs of " + runLength, a, b, factor, x);
    }
  }

  /** Returns whether two outputs differ from each other and from two inputs. */
  private static boolean apart(Batch a, Batch b, Batch first, Batch second) {
    return first != second && first != a && first != b && second != a && second != b;
  }

  /** Checks correlateGrams for several problems. */
  public static void correlateGrams(
      Batch a, Batch b, int blocks, int problems, int run, double[] out) {
    correlateGrams(a, b, blocks, out);
    if (problems < 1
        || run < 1
        || a.count() % ((long) problems * run) != 0
        || out.length < (long) problems * blocks * blocks) {
      throw misfit("correlateGrams for " + problems + " problems in runs of " + run, a, b);
    }
  }

  /** Checks copy. */
  public static void copy(Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    boolean fits = a.count() > 0 && count > 0 && out != a;
    fits &= pairs >= 0 && pairs <= from.length && pairs <= to.length;
    for (int i = 0; fits && i < pairs; i++) {
      fits = from[i] >= 0 && from[i] < a.count() && to[i] >= 0 && to[i] < count;
    }
    if (!fits) {
      throw misfit("a copy of " + pairs + " matrices into " + count, a, out);
    }
  }

  private static void blocks(Partition partition, Batch a, int blocks, Batch members, Batch out) {
    if (a.count() != groupCount(partition)
        || members.count() != partition.members() * partition.layers()
        || a.columns() != blocks * members.rows()
        || out == a
        || out == members) {
      throw misfit("a product in " + blocks + " blocks", a, members, out);
    }
  }

  private static int groupCount(Partition partition) {
    return partition.groups() * partition.layers();
  }

  private static boolean divides(int blocks, Batch a) {
    return blocks > 0 && a.count() > 0 && (blocks == 1 || a.columns() % blocks == 0);
  }

  private static boolean is(Batch a, int count, int rows, int columns) {
    return a.count() == count && a.rows() == rows && a.columns() == columns;
  }

  private static IllegalArgumentException misfit(String operation, Batch... batches) {
    return new IllegalArgumentException(
        Arrays.stream(batches)
            .map(batch -> batch.count() + " of " + batch.rows() + " x " + batch.columns())
            .collect(
                Collectors.joining(
                    ", ", "misfit for " + operation + ": ", " (or an output is also an input)")));
  }
}
