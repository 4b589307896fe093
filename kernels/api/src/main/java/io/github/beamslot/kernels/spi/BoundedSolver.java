package io.github.beamslot.kernels.spi;

import static io.github.beamslot.kernels.spi.ShiftSearch.PAST;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves Hermitian systems under a bound on the solutions' norm, by shifting their diagonals. The
 * matrices fall into runs of consecutive ones, and each run has one shift and one bound.
 *
 * <p>A run's search starts from what its last one found. Its result depends on its own past and
 * inputs alone, to the bit. This class composes the search of {@link Kernels}' operations; a back
 * end extends it to keep the search in its cache or on its device.
 */
public class BoundedSolver {
  /**
   * The least shift, relative to the mean trace of a run. It makes a singular matrix definite well
   * above rounding, and gives the least-norm solution.
   */
  public static final double LEAST_SHIFT = 1e-12;

  /** The scalars of a call of {@link #solve}, for {@link ShiftSearch}. */
  public static final class Task {
    double @Nullable [] loadings;
    int runLength;
    double[] bounds = {};

    /** Zeros for a run that starts from nothing. */
    double[] past = {};

    private Task() {}
  }

  private final ShiftSearch search;
  private final Task task = new Task();
  private int runs;

  /** Makes a solver that remembers nothing yet. */
  public BoundedSolver(Kernels kernels) {
    search = new ShiftSearch(kernels);
  }

  /** Makes the next search of every run start from nothing, as it must when the runs change. */
  public void forget() {
    Arrays.fill(task.past, 0);
  }

  /** Makes the next search of one run start from nothing. */
  public void forget(int run) {
    Arrays.fill(pastWith(run), PAST * run, PAST * (run + 1), 0);
  }

  /** Gives each run to[i] the past of run from[i] of a solver on the same kernels. */
  public void copy(BoundedSolver source, int[] from, int[] to, int pairs) {
    for (int i = 0; i < pairs; i++) {
      System.arraycopy(
          source.pastWith(from[i]), PAST * from[i], pastWith(to[i]), PAST * to[i], PAST);
    }
  }

  /** Gives each run's shift at the last {@link #solve}. */
  public void shifts(double[] out) {
    for (int run = 0; run < runs; run++) {
      out[run] = task.past[PAST * run];
    }
  }

  private double[] pastWith(int run) {
    if (task.past.length <= PAST * run) {
      task.past = Arrays.copyOf(task.past, Math.max(PAST * (run + 1), 2 * task.past.length));
    }
    return task.past;
  }

  /**
   * Sets x = (a + (loadings[k] + shift) I)^-1 b, to about a part in a million. A run's shift is the
   * least, from {@link #LEAST_SHIFT} up, with which the sum of its |x|^2 is within its bound.
   *
   * @param a positive semidefinite; only its lower triangle is read
   * @param loadings per matrix and not negative; null for zeros
   * @param runLength the matrices in each run
   * @param bounds per run, above 0
   * @param factor set to the Cholesky factor at the last shift tried, which is near the one found
   */
  public void solve(
      Batch a,
      double @Nullable [] loadings,
      Batch b,
      int runLength,
      double[] bounds,
      Batch factor,
      Batch x) {
    Shapes.boundedSolve(a, loadings, b, runLength, bounds, factor, x);
    runs = a.count() / runLength;
    task.past = pastWith(runs - 1);
    task.loadings = loadings;
    task.runLength = runLength;
    task.bounds = bounds;
    search(task, runLength, a, b, factor, x);
  }

  /** Searches all runs, whose arguments have been checked. */
  protected void search(Task all, int runLength, Batch a, Batch b, Batch factor, Batch x) {
    search.solve(all, 0, a, b, factor, x);
  }
}
