package io.github.beamslot.kernels.simd;

/** Real inner products of two batches, whole or in blocks of columns. */
final class Dots implements Crew.Job {
  private final Crew crew;
  private LaneBatch a;
  private LaneBatch b;
  private int pieces;
  private double[] out = {};

  Dots(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    b = none;
  }

  void apply(LaneBatch first, LaneBatch second, int columnBlocks, double[] result) {
    a = first;
    b = second;
    pieces = columnBlocks;
    out = result;
    crew.run(this, a.blocks, 2 * a.vectorEntries());
  }

  @Override
  public void run(int fromBlock, int toBlock, Worker worker) {
    int width = a.width;
    int columns = pieces == 1 ? a.columns() : a.columns() / pieces;
    int repeats = (toBlock - fromBlock) * pieces;
    double[] sums = worker.scratch(repeats * width);
    worker.a.of(a, fromBlock).inBlocksOf(columns);
    worker.b.of(b, fromBlock).inBlocksOf(columns);
    worker
        .lanesFor(a)
        .dots(worker.a, worker.b, a.rows(), columns, repeats, sums, LaneBatch.ALIGNED);
    int first = fromBlock * width;
    int matrices = Math.min(a.count(), toBlock * width) - first;
    if (pieces == 1) {
      System.arraycopy(sums, LaneBatch.ALIGNED, out, first, matrices);
      return;
    }
    for (int k = 0; k < matrices; k++) {
      int lane = k & (width - 1);
      for (int piece = 0; piece < pieces; piece++) {
        out[(first + k) * pieces + piece] =
            sums[LaneBatch.ALIGNED + (k - lane) * pieces + piece * width + lane];
      }
    }
  }
}
