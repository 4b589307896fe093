package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Columns;
import java.util.Arrays;

/** Moves columns between a caller's interleaved storage and the lanes. */
final class Transfer implements Crew.Job {
  private static final Columns NOBODY = (matrix, column, buffer, offset) -> {};

  private final Crew crew;
  private LaneBatch batch;
  private Columns caller = NOBODY;
  private boolean uploading;

  Transfer(Crew crew, LaneBatch none) {
    this.crew = crew;
    batch = none;
  }

  void move(LaneBatch target, Columns columns, boolean upload) {
    batch = target;
    caller = columns;
    uploading = upload;
    try {
      crew.run(this, target.blocks * target.columns(), target.vectorEntries() * target.width);
    } finally {
      caller = NOBODY;
    }
  }

  @Override
  public void run(int fromTask, int toTask, Worker worker) {
    int width = batch.width;
    int length = 2 * batch.rows();
    double[] data = batch.data;
    double[] buffer = worker.scratch(length);
    for (int task = fromTask; task < toTask; task++) {
      int block = task / batch.columns();
      int column = task - block * batch.columns();
      int top = batch.start(block) + column * batch.columnStep;
      int end = top + length * width;
      int used = batch.lanesUsed(block);
      if (uploading && used < width) {
        Arrays.fill(data, top, top + batch.columnStep, 0);
      }
      for (int lane = 0; lane < used; lane++) {
        if (uploading) {
          caller.transfer(block * width + lane, column, buffer, 0);
          for (int i = 0, at = top + lane; at != end + lane; i += 2, at += 2 * width) {
            data[at] = buffer[i];
            data[at + width] = buffer[i + 1];
          }
        } else {
          for (int i = 0, at = top + lane; at != end + lane; i += 2, at += 2 * width) {
            buffer[i] = data[at];
            buffer[i + 1] = data[at + width];
          }
          caller.transfer(block * width + lane, column, buffer, 0);
        }
      }
    }
  }
}
