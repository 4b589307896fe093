package io.github.beamslot.kernels;

import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.ComposedOperations;
import io.github.beamslot.kernels.spi.FusedOperations;
import io.github.beamslot.kernels.spi.ProcessorBatching;
import org.jspecify.annotations.Nullable;

/**
 * Operations on batches of complex matrices, each applied to every index k of its batches.
 *
 * <p>An operation shapes its outputs, which must differ from its inputs unless it says otherwise.
 * Shapes that do not fit raise {@link IllegalArgumentException}; no size is ever 0. An array of
 * scalars has an entry per matrix, and may be longer than needed. The same calls give the same bits
 * whatever the number of threads. A matrix's result does not depend on its index, on the other
 * matrices or on their number, but for the sign of a zero. An instance serves one calling thread at
 * a time.
 */
public interface Kernels extends AutoCloseable {
  /** Added to every diagonal that {@link #cholesky} factors, so that a zero matrix has a factor. */
  double SMALLEST_PIVOT = 1e-200;

  /** Returns a new, empty batch. */
  Batch batch();

  /** Shapes a batch and fills it from the caller's storage. */
  void upload(int count, int rows, int columns, Columns source, Batch out);

  /** Hands every column of a batch to the caller. */
  void download(Batch batch, Columns sink);

  /** Sets out = I, of the given order. */
  void identity(int count, int order, Batch out);

  /** Sets out = formA(a) formB(b). At most one of the forms is the adjoint. */
  void multiply(Batch a, Form formA, Batch b, Form formB, Batch out);

  /** Adds scale formA(a) formB(b) to out, which has that shape already. */
  void multiplyAdd(double scale, Batch a, Form formA, Batch b, Form formB, Batch out);

  /** Sets out = scales[k] a. Out may be a. */
  void scale(double[] scales, Batch a, Batch out);

  /** Sets out = scalesA[k] a + scalesB[k] b. Out may be a or b. */
  void combine(double[] scalesA, Batch a, double[] scalesB, Batch b, Batch out);

  /** Adds shifts[k] I to a square matrix, in place. */
  void addDiagonal(double[] shifts, Batch a);

  /** Sets out[k] = Re tr(a), reading only the diagonal of a square matrix. */
  void trace(Batch a, double[] out);

  /** Sets out[k] = Re tr(a^H b). */
  void dot(Batch a, Batch b, double[] out);

  /** Sets out[k * blocks + j] = Re tr(a_j^H b_j), for each of the equal blocks of columns. */
  void blockDots(Batch a, Batch b, int blocks, double[] out);

  /**
   * Sets out = L, lower triangular with a positive diagonal and zeros above it, such that L L^H = a
   * + loading diag(a) + (shifts[k] + {@link #SMALLEST_PIVOT}) I.
   *
   * <p>Only the lower triangle of a, and the real part of its diagonal, are read. It must be
   * positive semidefinite up to rounding. Where rounding leaves a pivot that is not positive, the
   * back end loads that matrix's diagonal further, about as little as will do: L is always finite.
   *
   * @param shifts not negative; null for zeros
   */
  void cholesky(Batch a, double loading, double @Nullable [] shifts, Batch out);

  /**
   * Sets out = form(factor)^-1 b, the factor being an output of {@link #cholesky}. Out may be b.
   */
  void solve(Batch factor, Form form, Batch b, Batch out);

  /** Sets out[k] = ln det(L L^H), L being an output of {@link #cholesky}. */
  void logDeterminant(Batch factor, double[] out);

  /**
   * Multiplies every block by its member's matrix: block u of out[g, n] = (block u of a[g, n])
   * members[u, n].
   *
   * @param a per group, in blocks by member
   */
  void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out);

  /**
   * Sets the lower triangle of out to that of F F^H, where F is the result of {@link
   * #multiplyBlocks}. The entries above the diagonal are unspecified.
   *
   * @param scratch room for F, which a back end that fuses the two steps leaves alone
   */
  default void gramOfBlocks(Partition partition, Batch a, Batch members, Batch scratch, Batch out) {
    multiplyBlocks(partition, a, members, scratch);
    multiply(scratch, Form.PLAIN, scratch, Form.ADJOINT, out);
  }

  /**
   * Multiplies each group's own blocks by their members' matrices: block p of out[g, n] = (block p
   * of a[g, n]) members[member(g, p), n]. Padding places come out zero.
   *
   * @param a per group, in blocks by place
   */
  void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out);

  /**
   * Subtracts members[u, n], for every member u that has an owner, from the tile of a[owner(u), n]
   * in block row place(u) and block column u. Tiles have the shape of the members' matrices.
   */
  void subtractOwnTiles(Partition partition, Batch members, Batch a);

  /**
   * Forms the tiles X(u, g, p) = (block u of a[g, n])^H (block p of b[g, n]) and sorts them by
   * member. Sets own[u, n] = X(u, owner(u), place(u)), or zero for a member with no owner, and
   * others[u, n] = I + the sum of X X^H over all the other (g, p), in both triangles. The own tile
   * is left out of that sum, not subtracted from it: it may be far larger than the rest.
   *
   * @param a per group, in blocks by member
   * @param b per group, in blocks by place
   */
  void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others);

  /**
   * Correlates two Gram matrices tile by tile, over the whole batch: out[u * blocks + v] = the sum
   * over k of Re tr((a_u^H a_v)^H (b_u^H b_v)), a_u being the u-th of the equal blocks of columns.
   * The batches a and b have the same columns, and any rows.
   */
  void correlateGrams(Batch a, Batch b, int blocks, double[] out);

  /** Returns new fused operations on these kernels' batches, released with them. */
  default FusedOperations fusedOperations() {
    return new FusedOperations(this);
  }

  /** Returns a new solver on these kernels' batches, released with them. */
  default BoundedSolver boundedSolver() {
    return new BoundedSolver(this);
  }

  /**
   * Does {@link #correlateGrams(Batch, Batch, int, double[])} for several problems, each over its
   * own matrices. Matrix k belongs to problem p = k / run % problems, whose result starts at out[p
   * * blocks * blocks].
   *
   * @param scratchA room for a problem's part of a, which a back end may leave alone
   * @param scratchB the same for b
   */
  default void correlateGrams(
      Batch a,
      Batch b,
      int blocks,
      int problems,
      int run,
      Batch scratchA,
      Batch scratchB,
      double[] out) {
    ComposedOperations.correlateGrams(this, a, b, blocks, problems, run, scratchA, scratchB, out);
  }

  /**
   * Sets out[to[i]] = a[from[i]] for each i below {@code pairs}; no target comes twice. Out gets
   * {@code count} matrices of a's shape. If it had that shape already its other matrices stay, and
   * if not they are unspecified.
   */
  default void copy(Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    ComposedOperations.copy(this, a, from, to, pairs, count, out);
  }

  /**
   * Returns how many independent problems are best put into one set of calls: 1 or more. The caller
   * holds up to three such sets. The default suits a processor's cache and vector lanes.
   *
   * @param groups the groups of one problem's {@link Partition}
   * @param layers its layers, which are multiplied by the number of problems
   * @param bytesEach the memory of one problem's batches
   */
  default int problemsAtOnce(int groups, int layers, long bytesEach) {
    return ProcessorBatching.problemsAtOnce(groups, layers, bytesEach);
  }

  /** Releases every batch and thread. Closing twice is harmless. */
  @Override
  void close();
}
