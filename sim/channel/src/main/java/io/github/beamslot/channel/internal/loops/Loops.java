package io.github.beamslot.channel.internal.loops;

/**
 * Arithmetic on arrays. Every implementation does the same additions and multiplications in the
 * same order, and fuses none, so the bits depend on neither the processor nor the JIT's state.
 */
public interface Loops {
  /** The fastest loops that this JVM runs well. */
  Loops BEST = pick();

  /** How many rows {@link #multiply} does at once. */
  int ROWS = 4;

  /** Lengths that are multiples of this leave no slow remainder. */
  int BLOCK = 32;

  /** Returns the least multiple that is not below a value. */
  static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  /** Returns the number of which the width of a {@link Planes} must be a multiple. */
  int lanes();

  /**
   * Replaces each angle in {@code cos}, in turns, by its cosine, and writes its sine. The error is
   * below 1e-14.
   */
  void sinCos(double[] cos, double[] sin, int from, int to);

  /** Replaces each value x by a polynomial in x, whose highest coefficient comes first. */
  void polynomial(double[] coefficients, double[] values, int count);

  /** Sets out[i][j] = exp(2 pi j (a[i] p[j] + b[i] q[j])), for i below count and a row's j. */
  void phasors(double[] a, double[] b, int count, double[] p, double[] q, Planes out);

  /**
   * Multiplies {@link #ROWS} real rows by a complex matrix: row r of the product is the sum, over k
   * from {@code from} up to {@code to}, of {@code a[first + r][k]} times row k of b.
   *
   * @param width of the rows of b and of the product
   * @param at where in {@code out} the product starts
   */
  void multiply(double[][] a, int first, int from, int to, Planes b, int width, Planes out, int at);

  private static Loops pick() {
    // Without the optimising compiler, vectors are objects and far slower than plain loops.
    String mode = System.getProperty("java.vm.info", "");
    boolean optimised = !mode.contains("emulated-client") && !mode.contains("interpreted");
    return optimised && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        ? new VectorLoops()
        : new PlainLoops();
  }
}
