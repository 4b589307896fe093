package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All that problems must have in common to share a cohort. */
public final class Shape {
  /** The sizes of the whole problem, those who take no part included. */
  public final Dimensions size;

  /** The streams per user and sub-channel. */
  public final int streams;

  /** Whether errors in the channels are allowed for. */
  final boolean robust;

  /** Whether precoders are held in the {@link RowSpace}. */
  final boolean reduced;

  private final int[] cellSizes;

  Shape(Problem problem, Roster roster, boolean robust, boolean reduced) {
    size = problem.dimensions();
    streams = problem.streams();
    cellSizes = roster.cellSizes();
    this.robust = robust;
    this.reduced = reduced;
  }

  /** Returns the number of stations that take part. */
  public int groups() {
    return cellSizes.length;
  }

  /** Returns who serves whom, with a layer for each seat and sub-channel. */
  Partition partition(int seats) {
    int[] owners = new int[Arrays.stream(cellSizes).sum()];
    for (int group = 0, first = 0; group < cellSizes.length; first += cellSizes[group++]) {
      Arrays.fill(owners, first, first + cellSizes[group], group);
    }
    return new Partition(cellSizes.length, seats * size.subchannels(), owners);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that
        && size.equals(that.size)
        && streams == that.streams
        && robust == that.robust
        && reduced == that.reduced
        && Arrays.equals(cellSizes, that.cellSizes);
  }

  @Override
  public int hashCode() {
    return 31 * size.txAntennas() + Arrays.hashCode(cellSizes);
  }
}
