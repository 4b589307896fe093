package io.github.beamslot.bench;

/**
 * What one operation of a benchmark costs.
 *
 * @param ms the mean time
 * @param errorMs half the width of its 99% confidence interval
 * @param bytes the heap allocated
 */
record Timing(double ms, double errorMs, double bytes) {
  /** JVMs differ by about this ratio in how they compile, which no one fork's interval shows. */
  static final double BETWEEN_RUNS = 1.1;

  boolean differsBeyondNoise(Timing other) {
    return Math.abs(ms - other.ms) > errorMs + other.errorMs
        && Math.max(ms, other.ms) > BETWEEN_RUNS * Math.min(ms, other.ms);
  }

  /** The profiler charges each operation a share of its own few kilobytes. */
  boolean allocatesBeyondNoise(Timing other) {
    return bytes > 2 * other.bytes + 1024;
  }
}
