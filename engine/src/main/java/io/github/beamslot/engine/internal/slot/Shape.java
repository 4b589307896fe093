package io.github.beamslot.engine.internal.slot;

import io.github.beamslot.engine.Dimensions;
import io.github.beamslot.engine.Problem;
import io.github.beamslot.engine.internal.equations.Audiences;
import io.github.beamslot.kernels.Partition;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that problems must have in common to share a cohort. */
public final class Shape {
  /** The sizes of the whole problem, those who take no part included. */
  public final Dimensions size;

  /** The streams per user and sub-channel. */
  public final int streams;

  /** The sizes of the problem's kept channels. */
  public final Dimensions layout;

  /** Who keeps a link to whom. */
  final Audiences audiences;

  /** Whether errors in the channels, or far links, are allowed for. */
  final boolean robust;

  /** Whether precoders are held in the {@link RowSpace}. */
  final boolean reduced;

  private final int[] cellSizes;

  Shape(Problem problem, Roster roster, boolean robust, boolean mayReduce) {
    size = problem.dimensions();
    streams = problem.streams();
    cellSizes = roster.cellSizes();
    layout = problem.links().layout();
    audiences = problem.links().complete() ? Audiences.EVERYONE : audiences(problem, roster);
    this.robust = robust || audiences.sparse();
    reduced =
        mayReduce && audiences.blocks(roster.members()) * size.rxAntennas() < size.txAntennas();
  }

  private static Audiences audiences(Problem problem, Roster roster) {
    int[][] lists = new int[roster.groups()][];
    for (int group = 0; group < lists.length; group++) {
      int station = roster.station(group);
      IntPredicate own = member -> problem.serving(roster.user(member)) == station;
      IntPredicate kept = member -> problem.links().kept(station, roster.user(member));
      lists[group] =
          IntStream.concat(
                  IntStream.range(0, roster.members()).filter(own),
                  IntStream.range(0, roster.members()).filter(kept.and(own.negate())))
              .toArray();
    }
    return new Audiences(lists);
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
        && layout.equals(that.layout)
        && audiences.equals(that.audiences)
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
