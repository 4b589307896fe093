package io.github.beamslot.kernels.spi;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The method of a {@link BoundedSolver}: Newton's on 1 / |x| for each run's shift. That function is
 * concave and nearly linear, so the method needs no bracket: it converges from below, and one step
 * from above lands below. Runs step together, but none's result depends on another's.
 */
public final class ShiftSearch {
  /** The numbers that a run keeps for its next search: its shift, least shift and curvature. */
  static final int PAST = 3;

  /** The relative error in |x|^2 that needs no correction. */
  private static final double NORM_TOLERANCE = 1e-7;

  /** The greatest relative error in x that a first-order last step may leave. */
  private static final double LINEAR_TOLERANCE = 1e-6;

  /**
   * Scales both tolerances for a search that climbs from the least shift. Rounding in a singular
   * matrix steers its first steps, so it ends close enough to the root for its path not to show.
   */
  private static final double AFTER_CLIMB = 1e-4;

  /** Beyond this change of scale, as in the first search, the last shift tells nothing. */
  private static final double LARGEST_GROWTH = 1e6;

  private static final double LARGEST_CORRECTION = 0.3;
  private static final int MOST_ROUNDS = 60;

  /** One run's search. */
  private static final class Run {
    double bound;
    double shift;
    double least;
    double squaredNorm;
    double slope;
    double lastStep;
    double leeway;

    /** From the last search, |x|^2 |z|^2 / |L^-1 x|^4 - 1: how far the function is from linear. */
    double curvature;

    boolean settled;

    void settle(double step) {
      settled = true;
      lastStep = step;
    }
  }

  private final Kernels kernels;
  private final Batch work;
  private Run[] runs = {};
  private int count;
  private int length;
  private int rounds;

  /** Scalars on their way to the kernels or from them, one for each matrix. */
  private double[] values = {};

  private double[] shifts = {};

  /** Makes empty scratch. */
  public ShiftSearch(Kernels kernels) {
    this.kernels = kernels;
    work = kernels.batch();
  }

  /**
   * Does {@link BoundedSolver#solve} for some consecutive runs.
   *
   * @param task describes all runs
   * @param firstRun the one with which the batches start
   */
  public void solve(
      BoundedSolver.Task task, int firstRun, Batch a, Batch b, Batch factor, Batch x) {
    makeRoom(a.count(), task.runLength);
    kernels.trace(a, values);
    begin(task, firstRun);
    search(task.loadings, firstRun * length, a, b, factor, x);
    for (int r = 0, at = PAST * firstRun; r < count; r++, at += PAST) {
      task.past[at] = runs[r].shift;
      task.past[at + 1] = runs[r].least;
      task.past[at + 2] = runs[r].curvature;
    }
  }

  private void makeRoom(int matrices, int runLength) {
    count = matrices / runLength;
    length = runLength;
    if (values.length < matrices) {
      values = new double[matrices];
      shifts = new double[matrices];
    }
    if (runs.length < count) {
      runs = new Run[count];
      Arrays.setAll(runs, run -> new Run());
    }
  }

  /** Guesses that each shift has kept its ratio to the least one, which scales with the traces. */
  private void begin(BoundedSolver.Task task, int firstRun) {
    rounds = 0;
    for (int r = 0, at = PAST * firstRun; r < count; r++, at += PAST) {
      Run run = runs[r];
      run.least = BoundedSolver.LEAST_SHIFT * sum(r) / length;
      double growth = run.least / task.past[at + 1];
      run.shift = growth < LARGEST_GROWTH ? Math.max(run.least, task.past[at] * growth) : run.least;
      run.curvature = task.past[at + 2];
      run.bound = task.bounds[firstRun + r];
      run.lastStep = 0;
      run.leeway = 1;
      run.settled = false;
    }
  }

  private void search(
      double @Nullable [] loadings, int firstMatrix, Batch a, Batch b, Batch factor, Batch x) {
    do {
      for (int r = 0, k = 0; r < count; r++) {
        for (int end = k + length; k < end; k++) {
          shifts[k] = runs[r].shift + (loadings == null ? 0 : loadings[firstMatrix + k]);
        }
      }
      kernels.cholesky(a, 0, shifts, factor);
      kernels.solve(factor, PLAIN, b, x);
      kernels.solve(factor, ADJOINT, x, x);
      kernels.dot(x, x, values);
      if (accepts()) {
        return;
      }
      // The slope of |x|^2 in the shift is -2 |L^-1 x|^2.
      kernels.solve(factor, PLAIN, x, work);
      kernels.dot(work, work, values);
    } while (step());
    // What is left of the step is so small that x - step z will do, z being (L L^H)^-1 x.
    kernels.solve(factor, ADJOINT, work, work);
    kernels.dot(work, work, values);
    finish();
    kernels.combine(values, x, shifts, work, x);
  }

  /** Takes |x|^2 at the trial shifts; returns whether all solutions stand as they are. */
  private boolean accepts() {
    boolean all = true;
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      if (!run.settled) {
        run.squaredNorm = sum(r);
        run.settled =
            run.squaredNorm == 0
                || Math.abs(run.squaredNorm / run.bound - 1) <= run.leeway * NORM_TOLERANCE;
      }
      all &= run.settled && run.lastStep == 0;
    }
    return all;
  }

  /** Takes |L^-1 x|^2; returns whether any shift has moved, so that another round is needed. */
  private boolean step() {
    boolean moved = false;
    rounds++;
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      if (!run.settled) {
        run.slope = sum(r);
        step(run);
        moved |= !run.settled;
      }
    }
    return moved;
  }

  private void step(Run run) {
    double shift = run.shift;
    double excess = Math.sqrt(run.squaredNorm / run.bound) - 1;
    double step = run.squaredNorm / run.slope * excess;
    // Halley's correction, with the last search's curvature, is trusted only while it is small.
    double correction = 1.5 * run.curvature * excess;
    step /= Math.abs(correction) < LARGEST_CORRECTION ? 1 - correction : 1;
    if (shift <= run.least && run.squaredNorm < run.bound) {
      // The bound is slack. A step of the shift itself multiplies x by a (a + shift I)^-1, which
      // clears the null space of a of amplified rounding errors.
      run.settle(shift);
    } else if (step / shift * step * run.slope <= run.leeway * LINEAR_TOLERANCE * run.squaredNorm
        && shift + step > run.least) {
      run.settle(step);
    } else if (rounds >= MOST_ROUNDS || !(step < Double.POSITIVE_INFINITY)) {
      run.settle(0);
    } else {
      run.leeway = shift <= run.least ? AFTER_CLIMB : run.leeway;
      run.shift = Math.max(run.least, shift + step);
    }
  }

  /** Takes |z|^2, and leaves the factors of x and of z that take the last step to the bound. */
  private void finish() {
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      double step = run.lastStep;
      double reached = run.squaredNorm;
      boolean slack = run.shift <= run.least && step == run.shift && reached < run.bound;
      if (step != 0) {
        double norm = sum(r);
        reached += step * (step * norm - 2 * run.slope);
        run.curvature = slack ? 0 : run.squaredNorm / run.slope * norm / run.slope - 1;
      }
      boolean exact = !slack && (step != 0 || reached > run.bound * (1 + NORM_TOLERANCE));
      double scale = exact ? Math.sqrt(run.bound / reached) : 1;
      for (int k = r * length, end = k + length; k < end; k++) {
        values[k] = scale;
        shifts[k] = -scale * step;
      }
      run.shift += slack ? 0 : step;
    }
  }

  private double sum(int run) {
    double sum = 0;
    for (int k = run * length, end = k + length; k < end; k++) {
      sum += values[k];
    }
    return sum;
  }
}
