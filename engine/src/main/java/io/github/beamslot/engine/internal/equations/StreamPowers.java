package io.github.beamslot.engine.internal.equations;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;

/**
 * Gives beams that are only directions a power each. Streams are numbered (user x sub-channels +
 * sub-channel) x S + stream.
 */
public final class StreamPowers {
  private final Kernels kernels;
  private final Cells cells;
  private final HostBatch diagonals;
  private final Batch scales;
  private double[] byPlace = {};
  private double[] norms = {};
  private int streams;

  /** Makes empty batches. */
  public StreamPowers(Kernels kernels, Cells cells) {
    this.kernels = kernels;
    this.cells = cells;
    diagonals = new HostBatch(kernels);
    scales = kernels.batch();
  }

  /** Returns the squared norm of each stream's direction; the array is reused. */
  public double[] measure(Batch directions) {
    Partition partition = cells.partition();
    int layers = partition.layers();
    streams = directions.columns() / partition.places();
    byPlace = Scalars.withRoom(byPlace, directions.count() * directions.columns());
    norms = Scalars.withRoom(norms, partition.members() * layers * streams);
    kernels.blockDots(directions, directions, directions.columns(), byPlace);
    for (int member = 0, stream = 0; member < partition.members(); member++) {
      for (int layer = 0; layer < layers; layer++) {
        int matrix = partition.owner(member) * layers + layer;
        int first = matrix * directions.columns() + partition.place(member) * streams;
        for (int column = first; column < first + streams; column++) {
          boolean normal = byPlace[column] >= Double.MIN_NORMAL && Double.isFinite(byPlace[column]);
          norms[stream++] = normal ? byPlace[column] : 0;
        }
      }
    }
    return norms;
  }

  /** Scales the directions last measured to the given powers. One of norm 0 comes out 0. */
  public void apply(double[] watts, Batch directions, Batch beams) {
    int count = cells.users() * cells.subchannels();
    diagonals.zeros(count, streams, streams);
    for (int matrix = 0, stream = 0; matrix < count; matrix++) {
      for (int column = 0; column < streams; column++, stream++) {
        diagonals.values()[diagonals.start(matrix, column) + 2 * column] =
            norms[stream] > 0 ? Math.sqrt(watts[stream]) / Math.sqrt(norms[stream]) : 0;
      }
    }
    diagonals.upload(scales);
    kernels.multiplyOwnBlocks(cells.partition(), directions, scales, beams);
  }
}
