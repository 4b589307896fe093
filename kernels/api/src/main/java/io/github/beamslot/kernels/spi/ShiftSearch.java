package io.github.beamslot.kernels.spi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The scalars of a {@link BoundedSolver}: Newton's method on 1 / |x| for each run's shift. That
 * function is concave and nearly linear, so the method needs no bracket: it converges from below,
 * and one step from above lands below. Runs step together, but none's result depends on another's.
 * Arrays that come and go have an entry per matrix, unless they say otherwise.
 */
public final class ShiftSearch {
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

  private Run[] runs = {};
  private int count;
  private int length;
  private int rounds;

  /** Makes a search that remembers nothing yet. */
  public ShiftSearch() {}

  /** Forgets every run's past. */
  public void forget() {
    for (int run = 0; run < runs.length; run++) {
      forget(run);
    }
  }

  /** Forgets one run's past. */
  public void forget(int run) {
    if (run < runs.length) {
      runs[run].least = 0;
      runs[run].curvature = 0;
    }
  }

  /** Gives the shift of each run. */
  public void shifts(double[] out) {
    for (int r = 0; r < count; r++) {
      out[r] = runs[r].shift;
    }
  }

  /**
   * Guesses that each shift has kept its ratio to the least one, which scales with the matrices.
   *
   * @param bounds per run
   */
  public void begin(int runCount, int runLength, double[] traces, double[] bounds) {
    count = runCount;
    length = runLength;
    rounds = 0;
    if (runs.length < count) {
      int known = runs.length;
      runs = Arrays.copyOf(runs, count);
      for (int r = known; r < count; r++) {
        runs[r] = new Run();
      }
    }
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      double least = BoundedSolver.LEAST_SHIFT * sum(traces, r) / length;
      double growth = least / run.least;
      run.shift = growth < LARGEST_GROWTH ? Math.max(least, run.shift * growth) : least;
      run.least = least;
      run.bound = bounds[r];
      run.lastStep = 0;
      run.leeway = 1;
      run.settled = false;
    }
  }

  /** Gives what to add to each matrix's diagonal in the next round. */
  public void trialShifts(double @Nullable [] loadings, double[] out) {
    for (int r = 0, k = 0; r < count; r++) {
      for (int end = k + length; k < end; k++) {
        out[k] = runs[r].shift + (loadings == null ? 0 : loadings[k]);
      }
    }
  }

  /** Takes |x|^2 at the trial shifts; returns whether all solutions stand as they are. */
  public boolean accepts(double[] squaredNorms) {
    boolean all = true;
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      run.squaredNorm = sum(squaredNorms, r);
      run.settled |=
          run.squaredNorm == 0
              || Math.abs(run.squaredNorm / run.bound - 1) <= run.leeway * NORM_TOLERANCE;
      all &= run.settled && run.lastStep == 0;
    }
    return all;
  }

  /** Takes |L^-1 x|^2; returns whether any shift has moved, so that another round is needed. */
  public boolean step(double[] slopes) {
    boolean moved = false;
    rounds++;
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      if (!run.settled) {
        run.slope = sum(slopes, r);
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

  /**
   * Gives the factors of x and of z = (L L^H)^-1 x that take the last step and meet the bound.
   *
   * @param normsThenFactors |z|^2 on entry, and the factors of x on return
   */
  public void finish(double[] normsThenFactors, double[] stepFactors) {
    for (int r = 0; r < count; r++) {
      Run run = runs[r];
      double step = run.lastStep;
      double reached = run.squaredNorm;
      boolean slack = run.shift <= run.least && step == run.shift && reached < run.bound;
      if (step != 0) {
        double norm = sum(normsThenFactors, r);
        reached += step * (step * norm - 2 * run.slope);
        run.curvature = slack ? 0 : run.squaredNorm / run.slope * norm / run.slope - 1;
      }
      boolean exact = !slack && (step != 0 || reached > run.bound * (1 + NORM_TOLERANCE));
      double scale = exact ? Math.sqrt(run.bound / reached) : 1;
      for (int k = r * length, end = k + length; k < end; k++) {
        normsThenFactors[k] = scale;
        stepFactors[k] = -scale * step;
      }
      run.shift += slack ? 0 : step;
    }
  }

  private double sum(double[] values, int run) {
    double sum = 0;
    for (int k = run * length, end = k + length; k < end; k++) {
      sum += values[k];
    }
    return sum;
  }
}
