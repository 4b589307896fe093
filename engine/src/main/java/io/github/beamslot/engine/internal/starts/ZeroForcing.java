package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.HostBatch;
import io.github.beamslot.engine.internal.equations.Scalars;
import io.github.beamslot.engine.internal.slot.Cohort;
import io.github.beamslot.engine.internal.slot.Slot;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Partition;
import java.util.function.IntPredicate;

/**
 * Zero forcing and block diagonalisation within each cell, with equal power per sub-channel. The
 * greedy choice takes its own course in every matrix, so it is made in Java.
 */
final class ZeroForcing {
  private final Cohort cohort;
  private final HostBatch columns;
  private final GreedyNulling greedy = new GreedyNulling();
  private double[] weights = {};

  ZeroForcing(Cohort cohort) {
    this.cohort = cohort;
    columns = new HostBatch(cohort.downlink.kernels);
  }

  /**
   * Sets the precoders of the chosen seats.
   *
   * @param wholeUsers whether to choose users, as block diagonalisation does, or single streams
   */
  void design(Batch modes, boolean wholeUsers, IntPredicate seats) {
    Cells cells = cohort.downlink.cells;
    Partition partition = cells.partition();
    int streams = cohort.shape().streams;
    int width = wholeUsers ? streams : 1;
    weights = Scalars.withRoom(weights, modes.columns());
    columns.download(modes);
    for (int matrix = 0; matrix < modes.count(); matrix++) {
      if (!seats.test(cohort.seatOf(matrix))) {
        continue;
      }
      Slot slot = cohort.slot(cohort.seatOf(matrix));
      int group = cohort.ownerOf(matrix);
      int bundles = partition.size(group) * streams / width;
      for (int bundle = 0; bundle < bundles; bundle++) {
        int member = partition.member(group, bundle * width / streams);
        weights[bundle] = slot.problem.weight(slot.roster.user(member));
      }
      double watts = cells.powerWatts(matrix / cells.subchannels()) / cells.subchannels();
      greedy.design(
          columns.values(), columns.start(matrix, 0), modes.rows(), width, bundles, weights, watts);
    }
    columns.upload(cohort.downlink.precoders.beams);
  }
}
