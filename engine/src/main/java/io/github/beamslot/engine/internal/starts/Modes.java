package io.github.beamslot.engine.internal.starts;

import io.github.beamslot.engine.internal.equations.Cells;
import io.github.beamslot.engine.internal.equations.Downlink;
import io.github.beamslot.engine.internal.equations.Eigensystem;
import io.github.beamslot.engine.internal.equations.HostBatch;
import io.github.beamslot.engine.internal.equations.OwnGrams;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;

/**
 * The users' strongest singular modes, which the textbook precoders treat as single antennas. A
 * mode is the column H^H u, for a left singular vector u. One beyond its channel's rank is 0.
 */
final class Modes {
  private final Kernels kernels;
  private final Cells cells;
  private final OwnGrams grams;
  private final Eigensystem eigensystem = new Eigensystem();
  private final HostBatch squares;
  private final HostBatch vectors;
  private final Batch small;
  private final Batch columns;

  Modes(Downlink downlink) {
    kernels = downlink.kernels;
    cells = downlink.cells;
    grams = new OwnGrams(kernels);
    squares = new HostBatch(kernels);
    vectors = new HostBatch(kernels);
    small = kernels.batch();
    columns = kernels.batch();
  }

  /** Returns so many modes of each of a station's users, side by side. They are only to be read. */
  Batch of(int streams) {
    int rx = cells.ownChannels.columns() / cells.partition().places();
    if (rx == 1) {
      return cells.ownChannels;
    }
    grams.form(cells.partition(), cells.ownChannels, small);
    squares.download(small);
    vectors.zeros(small.count(), rx, streams);
    for (int matrix = 0; matrix < small.count(); matrix++) {
      eigensystem.decompose(rx, squares.values(), squares.start(matrix, 0));
      for (int mode = 0; mode < streams && eigensystem.value(mode) > 0; mode++) {
        eigensystem.vector(mode, 1, vectors.values(), vectors.start(matrix, mode));
      }
    }
    vectors.upload(small);
    kernels.multiplyOwnBlocks(cells.partition(), cells.ownChannels, small, columns);
    return columns;
  }
}
