package io.github.beamslot.kernels.spi;

/** How many problems a processor takes at once: enough to fill its lanes, within its cache. */
public final class ProcessorBatching {
  /** The widest vectors hold so many doubles; narrower ones divide that. */
  private static final int LANES = 8;

  /** A core's second cache. */
  private static final long CACHE_BYTES = 1 << 20;

  /** Full lanes are worth working from the shared cache, but not from main memory. */
  private static final long SHARED_CACHE_BYTES = 16 << 20;

  /** With so many, the fixed cost of a call no longer shows. */
  private static final int MOST_PROBLEMS = 128;

  private ProcessorBatching() {}

  /** The default of {@link Kernels#problemsAtOnce}. */
  public static int problemsAtOnce(int groups, int layers, long bytesEach) {
    // So many problems give every group whole vectors.
    int step = LANES / Math.min(LANES, Integer.lowestOneBit(layers));
    long cached = Math.min(MOST_PROBLEMS, CACHE_BYTES / bytesEach);
    if (cached >= step) {
      return (int) (cached - cached % step);
    }
    long matrices = (long) groups * layers;
    long emptyLanes = -matrices & (LANES - 1);
    boolean wasteful = 4 * emptyLanes > matrices;
    return wasteful && step * bytesEach <= SHARED_CACHE_BYTES ? step : 1;
  }
}
