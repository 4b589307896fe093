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
   * hold on entry what the earlier columns contribute to l l^H. A bad pivot leaves NaN.
   *
   * @param diagonal per lane, factors for the diagonal of a, and then as many shifts
   */
  void factorPanel(View a, View l, int order, int from, int to, double[] diagonal);

  /**
   * Sets x = l^-1 b for a lower triangular l, or its conjugate. Both b and x have the same steps.
   */
  void substitute(View l, boolean conjugate, View b, View x, int order, int columns);

  /** Sets c = s a + t b over so many doubles from the same start, s and t being per lane. */
  void combine(
      double[] s,
      double[] a,
      double[] t,
      double[] b,
      int scalar,
      double[] c,
      int start,
      int length);

  /** Stores Re tr(a^H b) of each repeat in out, lanes side by side. Both are stored by columns. */
  void dots(View a, View b, int rows, int columns, int repeats, double[] out, int outStart);

  /** Adds up the terms of each row, which lie {@code length} apart, into rows of out. */
  void fold(
      double[] in,
      int rowStep,
      int terms,
      int length,
      int fromRow,
      int toRow,
      double[] out,
      int outRowStep);
}
