package io.github.beamslot.kernels;

/**
 * Complex double matrices of one shape, held by a back end in memory of its own.
 *
 * <p>A batch starts empty. An operation gives its output the shape that it needs, and memory is
 * kept for the next use, so a loop over unchanging shapes allocates nothing. A batch belongs to the
 * {@link Kernels} that made it and is released with them.
 */
public interface Batch {
  /** Returns the number of matrices. */
  int count();

  /** Returns the rows of each matrix. */
  int rows();

  /** Returns the columns of each matrix. */
  int columns();
}
