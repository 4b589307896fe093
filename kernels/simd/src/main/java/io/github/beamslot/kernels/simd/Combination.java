package io.github.beamslot.kernels.simd;

/** Sums of two batches with a scale per matrix. */
final class Combination implements Crew.Job {
  private final Crew crew;
  private LaneBatch a;
  private LaneBatch b;
  private LaneBatch out;
  private double[] scalesA = {};
  private double[] scalesB = {};
  private double[] zeros = {};

  Combination(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    b = none;
    out = none;
  }

  void scale(double[] scales, LaneBatch matrices, LaneBatch result) {
    zeros = LaneBatch.withRoom(zeros, matrices.count());
    apply(scales, matrices, zeros, matrices, result);
  }

  void apply(
      double[] firstScales,
      LaneBatch first,
      double[] secondScales,
      LaneBatch second,
      LaneBatch result) {
    a = first;
    b = second;
    out = result.shapeLike(first);
    scalesA = LaneBatch.withRoom(scalesA, (long) a.blocks * a.width);
    scalesB = LaneBatch.withRoom(scalesB, (long) a.blocks * a.width);
    System.arraycopy(firstScales, 0, scalesA, LaneBatch.ALIGNED, a.count());
    System.arraycopy(secondScales, 0, scalesB, LaneBatch.ALIGNED, a.count());
    crew.run(this, a.blocks, 2 * a.vectorEntries());
  }

  @Override
  public void run(int fromBlock, int toBlock, Worker worker) {
    worker
        .lanesFor(a)
        .combine(
            scalesA,
            worker.a.of(a, fromBlock),
            scalesB,
            worker.b.of(b, fromBlock),
            LaneBatch.ALIGNED + fromBlock * a.width,
            worker.c.of(out, fromBlock),
            toBlock - fromBlock);
  }
}
