package io.github.beamslot.kernels.nd4j;

import io.github.beamslot.kernels.spi.ThreadPool;

/**
 * An operation cut into pieces that write apart, so that any thread may do any piece. The cuts
 * depend on shapes alone. Operands are kept in fields, so that a call allocates nothing.
 */
interface Operation extends ThreadPool.Job<Blas> {
  /** The value of an operand's field before the first call. */
  Nd4jBatch UNSET = new Nd4jBatch();

  void compute(int piece, Blas blas);

  @Override
  default void run(int fromPiece, int toPiece, Blas blas) {
    for (int piece = fromPiece; piece < toPiece; piece++) {
      compute(piece, blas);
    }
  }

  /**
   * Returns into how many panels to cut each matrix's columns, so that a few are shared out. The
   * cuts affect rounding, so they do not depend on the number of matrices.
   */
  static int panels(int columns) {
    int enoughPieces = 12;
    int narrowest = 64;
    return Math.max(1, Math.min(enoughPieces, columns / narrowest));
  }

  /** Returns where one of the nearly equal parts of a range starts. */
  static int cut(int part, int parts, int length) {
    return (int) ((long) length * part / parts);
  }
}
