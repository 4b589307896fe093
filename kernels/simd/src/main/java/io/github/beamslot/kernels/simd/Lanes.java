package io.github.beamslot.kernels.simd;

/**
 * The innermost loops, on {@link #width} matrices at once. They check nothing. Each lane's result
 * depends on that lane alone, so spare lanes may hold anything.
 */
interface Lanes {
  /** The {@code skew} of a product that computes every entry. */
  int WHOLE = Integer.MIN_VALUE / 2;

  /** Returns the number of lanes, a power of 2. */
  int width();

  /**
   * Sets c, or adds to it, the product of a and b or its conjugate, with the real and imaginary
   * parts scaled apart.
   */
  void product(View a, View b, View c, Product shape);

  /**
   * Computes columns {@code from} up to {@code to} of the Cholesky factor l. Unless from is 0, they
   * hold on entry what the earlier columns contribute to l l^H. A bad pivot leaves NaN. So many
   * consecutive blocks go side by side, to fill the waits for square roots.
   *
   * @param diagonals from index {@code diagonal}: for each block, its lanes' factors for the
   *     diagonal of a, and then as many shifts
   */
  void factorPanel(
      View a, View l, int order, int from, int to, double[] diagonals, int diagonal, int blocks);

  /**
   * Sets x = l^-1 b for a lower triangular l, or its conjugate, in so many consecutive blocks. Both
   * b and x have the same steps.
   */
  void substitute(View l, boolean conjugate, View b, View x, int order, int columns, int blocks);

  /** Sets c = s a + t b over so many whole blocks, s and t being per lane from index scalar. */
  void combine(double[] s, View a, double[] t, View b, int scalar, View c, int blocks);

  /** Stores Re tr(a^H b) of each repeat in out, lanes side by side. Both are stored by columns. */
  void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart);

  /**
   * Sets consecutive entries to the sums of the rows of {@code from}, which has so many terms as
   * columns, perhaps none. It may start between blocks, which shifts its lanes. Lanes before the
   * first keep what they hold, and those after so many are left arbitrary.
   */
  void sumLanes(
      View from, int entries, int terms, double[] to, int start, int firstLane, int lanes);

  /**
   * Sets {@code to} to the adjoint of {@code from}, and then clears a range of the latter's lanes.
   */
  void takeAdjoint(View from, int rows, int columns, int firstLane, int endLane, View to);

  /** Copies a column of the lane at which a view starts into every lane of consecutive entries. */
  void replicate(View from, int rows, double[] to, int start);
}
