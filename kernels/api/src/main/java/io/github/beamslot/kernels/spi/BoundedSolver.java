package io.github.beamslot.kernels.spi;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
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

  private final Kernels kernels;
  private final ShiftSearch search = new ShiftSearch();
  private final Batch work;
  private double[] shifts = {};
  private double[] values = {};

  /** Makes a solver that remembers nothing yet. */
  public BoundedSolver(Kernels kernels) {
    this.kernels = kernels;
    work = kernels.batch();
  }

  /** Makes the next search of every run start from nothing, as it must when the runs change. */
  public void forget() {
    search.forget();
  }

  /** Makes the next search of one run start from nothing. */
  public void forget(int run) {
    search.forget(run);
  }

  /** Gives each run's shift at the last {@link #solve}. */
  public void shifts(double[] out) {
    search.shifts(out);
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
    int count = a.count();
    if (values.length < count) {
      values = new double[count];
      shifts = new double[count];
    }
    kernels.trace(a, values);
    search.begin(count / runLength, runLength, values, bounds);
    do {
      search.trialShifts(loadings, shifts);
      kernels.cholesky(a, 0, shifts, factor);
      kernels.solve(factor, PLAIN, b, x);
      kernels.solve(factor, ADJOINT, x, x);
      kernels.dot(x, x, values);
      if (search.accepts(values)) {
        return;
      }
      // The slope of |x|^2 in the shift is -2 |L^-1 x|^2.
      kernels.solve(factor, PLAIN, x, work);
      kernels.dot(work, work, values);
    } while (search.step(values));
    // What is left of the step is so small that x - step (L L^H)^-1 x will do.
    kernels.solve(factor, ADJOINT, work, work);
    kernels.dot(work, work, values);
    search.finish(values, shifts);
    kernels.combine(values, x, shifts, work, x);
  }
}
