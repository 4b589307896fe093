package io.github.beamslot.sim.internal.nr;

/**
 * A transport block's shape. Streams are counted over all sub-channels.
 *
 * @param elements the resource elements of each stream
 * @param neededSinr the effective SINR, linear, at which it meets the target error rate
 */
public record Format(Mcs mcs, int streams, int elements, BlockSize size, double neededSinr) {
  /** Returns the bits that it carries. */
  public double bits() {
    return (double) size.bits();
  }
}
