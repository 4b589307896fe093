package io.github.beamslot.run.spi.statistics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The distribution of many numbers, in bins a thousandth of their value wide. */
public final class Distribution {
  /** Leaves 10 of a double's 52 bits of mantissa. */
  private static final long BIN_MASK = -1L << 42;

  private static final class Bin {
    long count;
    double least = Double.POSITIVE_INFINITY;
  }

  private final NavigableMap<Double, Bin> bins = new TreeMap<>();
  private long count;

  /** Starts with no numbers. */
  public Distribution() {}

  /** Adds a number, unless it is NaN. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      double edge = Double.longBitsToDouble(Double.doubleToLongBits(value) & BIN_MASK);
      Bin bin = bins.computeIfAbsent(edge, unused -> new Bin());
      bin.count++;
      bin.least = Math.min(bin.least, value);
      count++;
    }
  }

  /** Tells whether no number has been added. */
  public boolean isEmpty() {
    return count == 0;
  }

  /** Returns the least number that a fraction of them does not exceed, to 0.1%; NaN if empty. */
  public double quantile(double fraction) {
    double wanted = fraction * (double) count * (1 - 1e-12);
    long seen = 0;
    for (Map.Entry<Double, Bin> bin : bins.entrySet()) {
      seen += bin.getValue().count;
      if ((double) seen >= wanted) {
        return bin.getValue().least;
      }
    }
    return Double.NaN;
  }
}
