package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Workload;

/**
 * The size from which a device was measured to be faster than the processor. A workload must reach
 * both figures, since a few large matrices need not fill a device that many smaller ones do.
 *
 * @param matrices the least {@link Workload#count}
 * @param multiplyAdds the least count x rows x rows x columns
 */
public record Crossover(long matrices, double multiplyAdds) {
  /** That of a device that was faster at no size. */
  public static final Crossover NEVER = new Crossover(Long.MAX_VALUE, Double.POSITIVE_INFINITY);

  /** Returns the crossover that a workload just reaches. */
  public static Crossover at(Workload workload) {
    return new Crossover(workload.count(), multiplyAdds(workload));
  }

  /** Tells whether a workload is this large or larger. */
  public boolean isReachedBy(Workload workload) {
    return workload.count() >= matrices && multiplyAdds(workload) >= multiplyAdds;
  }

  private static double multiplyAdds(Workload workload) {
    return (double) workload.count() * workload.rows() * workload.rows() * workload.columns();
  }
}
