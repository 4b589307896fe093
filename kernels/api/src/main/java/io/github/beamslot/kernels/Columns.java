package io.github.beamslot.kernels;

/** Moves one column between a caller's storage and a back end's buffer. */
@FunctionalInterface
public interface Columns {
  /**
   * Fills the buffer (in an upload) or reads it (in a download). Calls come in any order and, for
   * different columns, possibly from several threads at once.
   *
   * @param matrix the matrix's index in the batch
   * @param column the column's index in the matrix
   * @param buffer holds row i at {@code offset + 2i} (real part) and {@code offset + 2i + 1}
   * @param offset where the column starts
   */
  void transfer(int matrix, int column, double[] buffer, int offset);
}
