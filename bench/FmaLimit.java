import java.util.Locale;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Prints the GFLOP/s of one core that does nothing but fused multiply-adds on its widest vectors.
 *
 * <p>Run it as a source file: java --add-modules=jdk.incubator.vector bench/FmaLimit.java
 */
final class FmaLimit {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** Independent sums: more than a core has in flight, and few enough for 16 registers. */
  private static final int SUMS = 12;

  private static final int STEPS = 20_000;
  private static final long NANOS = 3_000_000_000L;

  private FmaLimit() {}

  public static void main(String[] args) {
    double[] values = new double[SUMS * SPECIES.length()];
    long fastest = Long.MAX_VALUE;
    for (long first = System.nanoTime(); System.nanoTime() - first < NANOS; ) {
      long start = System.nanoTime();
      // Short calls get the method compiled long before one slow call would end.
      for (int call = 0; call < 1000; call++) {
        multiplyAndAdd(values, 10);
      }
      if (System.nanoTime() - start < 1_000_000) {
        start = System.nanoTime();
        multiplyAndAdd(values, STEPS);
        fastest = Math.min(fastest, System.nanoTime() - start);
      }
    }
    System.out.printf(Locale.ROOT, "%.1f%n", 2.0 * values.length * STEPS / fastest);
  }

  private static void multiplyAndAdd(double[] values, int steps) {
    int width = SPECIES.length();
    DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector y = DoubleVector.broadcast(SPECIES, 1e-3);
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, values, 0);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, values, width);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, values, 2 * width);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, values, 3 * width);
    DoubleVector sum4 = DoubleVector.fromArray(SPECIES, values, 4 * width);
    DoubleVector sum5 = DoubleVector.fromArray(SPECIES, values, 5 * width);
    DoubleVector sum6 = DoubleVector.fromArray(SPECIES, values, 6 * width);
    DoubleVector sum7 = DoubleVector.fromArray(SPECIES, values, 7 * width);
    DoubleVector sum8 = DoubleVector.fromArray(SPECIES, values, 8 * width);
    DoubleVector sum9 = DoubleVector.fromArray(SPECIES, values, 9 * width);
    DoubleVector sum10 = DoubleVector.fromArray(SPECIES, values, 10 * width);
    DoubleVector sum11 = DoubleVector.fromArray(SPECIES, values, 11 * width);
    for (int step = 0; step < steps; step++) {
      sum0 = x.fma(y, sum0);
      sum1 = x.fma(y, sum1);
      sum2 = x.fma(y, sum2);
      sum3 = x.fma(y, sum3);
      sum4 = x.fma(y, sum4);
      sum5 = x.fma(y, sum5);
      sum6 = x.fma(y, sum6);
      sum7 = x.fma(y, sum7);
      sum8 = x.fma(y, sum8);
      sum9 = x.fma(y, sum9);
      sum10 = x.fma(y, sum10);
      sum11 = x.fma(y, sum11);
    }
    sum0.intoArray(values, 0);
    sum1.intoArray(values, width);
    sum2.intoArray(values, 2 * width);
    sum3.intoArray(values, 3 * width);
    sum4.intoArray(values, 4 * width);
    sum5.intoArray(values, 5 * width);
    sum6.intoArray(values, 6 * width);
    sum7.intoArray(values, 7 * width);
    sum8.intoArray(values, 8 * width);
    sum9.intoArray(values, 9 * width);
    sum10.intoArray(values, 10 * width);
    sum11.intoArray(values, 11 * width);
  }
}
