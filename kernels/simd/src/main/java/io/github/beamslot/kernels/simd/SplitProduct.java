package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Partition;

/**
 * {@link io.github.beamslot.kernels.Kernels#splitProduct}, fused: the tiles are formed a few
 * members at a time and squared while in the cache. Each group's share of a member's sum is stored
 * apart, and the shares are added in the groups' order whatever the threads.
 */
final class SplitProduct {
  /** Entries of the product that are formed at a time: 32 KB in 8 lanes. */
  private static final int CHUNK_ENTRIES = 256;

  private final Crew crew;
  private final Crew.Job squaring = this::square;
  private final Crew.Job summing = this::sum;
  private Partition partition = new Partition(1, 1, new int[1]);
  private LaneBatch a;
  private LaneBatch b;
  private LaneBatch own;
  private LaneBatch others;
  private int chunk;
  private int chunks;

  /** A row for each real number of each member's sum, holding a share per group and layer. */
  private double[] shares = {};

  private int shareStep;
  private double[] sums = {};
  private int sumStep;

  SplitProduct(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    b = none;
    own = none;
    others = none;
  }

  void apply(
      Partition blocks, LaneBatch left, LaneBatch right, LaneBatch ownOut, LaneBatch othersOut) {
    partition = blocks;
    a = left;
    b = right;
    int members = blocks.members();
    int rows = a.columns() / members;
    own = ownOut.shape(members * blocks.layers(), rows, b.columns() / blocks.places());
    others = othersOut.shape(own.count(), rows, rows);
    chunk = Math.min(members, Math.max(2, CHUNK_ENTRIES / (rows * b.columns())));
    chunks = (members + chunk - 1) / chunk;
    long shareRows = 2L * members * rows * rows;
    shareStep = a.blocks * a.width;
    sumStep = (blocks.layers() + a.width - 1) & -a.width;
    shares = LaneBatch.withRoom(shares, shareRows * shareStep + a.width);
    sums = LaneBatch.withRoom(sums, shareRows * sumStep);
    crew.run(squaring, a.blocks * chunks, a.vectorEntries() * b.columns());
    crew.run(summing, members, shareRows * (a.blocks + blocks.layers()));
  }

  private void square(int fromTask, int toTask, Worker worker) {
    int rows = own.rows();
    LaneBatch adjoint = worker.first.shape(1, b.columns(), chunk * rows);
    for (int task = fromTask; task < toTask; task++) {
      int block = chunks == 1 ? task : task / chunks;
      int first = (task - block * chunks) * chunk;
      int members = Math.min(chunk, partition.members() - first);
      int live = livePlaces(block) * own.columns();
      worker.preload(a, block, first * rows, members * rows);
      worker.a.of(b, block);
      worker.b.of(a, block).from(0, first * rows);
      worker.c.of(adjoint, 0);
      worker.shape.of(live, members * rows, a.rows(), 1);
      worker.multiplyAdjointByPlain();
      for (int i = 0; i < members; i++) {
        takeOwnTile(block, first + i, adjoint, i * rows);
      }
      worker.a.of(adjoint, 0).inBlocksOf(rows);
      worker.b.of(adjoint, 0).inBlocksOf(rows);
      int memberStep = 2 * rows * rows * shareStep;
      int start = LaneBatch.ALIGNED + first * memberStep + block * a.width;
      worker.c.of(shares, start, 2 * rows * shareStep, memberStep);
      worker.c.rowStep = 2 * shareStep;
      worker.c.imaginary = shareStep;
      worker.shape.of(rows, rows, live, members);
      worker.multiplyAdjointByPlain();
    }
  }

  /** Returns the size of the largest group in a block: the rest of its columns are padding. */
  private int livePlaces(int block) {
    int layers = partition.layers();
    int first = block * a.width;
    int last = first + a.lanesUsed(block) - 1;
    int largest = 1;
    for (int group = first / layers; group * layers <= last; group++) {
      largest = Math.max(largest, partition.size(group));
    }
    return largest;
  }

  /** Moves a member's own tile, in the lanes of this block that have it, out of the product. */
  private void takeOwnTile(int block, int member, LaneBatch adjoint, int column) {
    int width = a.width;
    int layers = partition.layers();
    int firstLane = partition.owner(member) * layers - block * width;
    int tile =
        adjoint.start(0)
            + column * adjoint.columnStep
            + partition.place(member) * own.columns() * 2 * width;
    double[] from = adjoint.data;
    double[] to = own.data;
    int endLane = Math.min(width, firstLane + layers);
    for (int lane = Math.max(0, firstLane); lane < endLane; lane++) {
      int corner = own.corner(member * layers + lane - firstLane);
      for (int i = 0; i < own.rows(); i++) {
        int p = tile + lane + i * adjoint.columnStep;
        int q = corner + 2 * i * width;
        for (int end = q + own.blockStep; q != end; q += own.columnStep, p += 2 * width) {
          to[q] = from[p];
          to[q + width] = -from[p + width];
          from[p] = 0;
          from[p + width] = 0;
        }
      }
    }
  }

  private void sum(int fromMember, int toMember, Worker worker) {
    int width = a.width;
    int layers = partition.layers();
    int rows = own.rows();
    int parts = 2 * rows * rows;
    worker.lanes.fold(
        shares,
        shareStep,
        partition.groups(),
        layers,
        fromMember * parts,
        toMember * parts,
        sums,
        sumStep);
    double[] to = others.data;
    for (int member = fromMember; member < toMember; member++) {
      for (int layer = 0; layer < layers; layer++) {
        int corner = others.corner(member * layers + layer);
        int p = LaneBatch.ALIGNED + member * parts * sumStep + layer;
        for (int j = 0; j < rows; j++) {
          int top = corner + j * others.columnStep;
          for (int q = top, end = top + 2 * rows * width; q != end; q += width, p += sumStep) {
            to[q] = sums[p];
          }
          to[top + 2 * j * width] += 1;
        }
        if (partition.owner(member) == Partition.NONE) {
          for (int part = 0; part < own.blockStep; part += width) {
            own.data[own.corner(member * layers + layer) + part] = 0;
          }
        }
      }
    }
  }
}
