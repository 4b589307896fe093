package io.github.beamslot.kernels.simd;

/** The sizes and scales of one call of {@link Lanes#product}. */
final class Product {
  int rows;
  int columns;
  int depth;
  int repeats;
  double realScale;
  double imaginaryScale;
  boolean adds;
  boolean conjugatesRight;

  /** Of columns j and j + 1, j being even, only rows from j plus this even number are needed. */
  int skew;

  /** The matrices in the batch, if fewer than the lanes. It must be set for a compact one. */
  int matrices;

  /** Describes a plain product that overwrites its output. */
  Product of(int rowCount, int columnCount, int terms, int repeatCount) {
    rows = rowCount;
    columns = columnCount;
    depth = terms;
    repeats = repeatCount;
    realScale = 1;
    imaginaryScale = 1;
    adds = false;
    conjugatesRight = false;
    skew = Lanes.WHOLE;
    matrices = Integer.MAX_VALUE;
    return this;
  }

  Product scaled(double scale) {
    realScale = scale;
    imaginaryScale = scale;
    return this;
  }

  Product adding(boolean on) {
    adds = on;
    return this;
  }

  Product among(int count) {
    matrices = count;
    return this;
  }

  Product lowerOnly() {
    skew = 0;
    return this;
  }
}
