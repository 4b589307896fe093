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

  /** Columns formed at a time where a few matrices are spread, which pays only on many. */
  private static final int SPREAD_COLUMNS = 64;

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

  /** A row for each real number of each member's own tile, holding the blocks of its owner. */
  private double[] tiles = {};

  private int tileStep;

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
    boolean spreads =
        a.count() < a.lanes
            && Spreading.paysForProduct(a.lanes, a.count(), b.columns(), SPREAD_COLUMNS, a.rows());
    int columns = spreads ? SPREAD_COLUMNS : CHUNK_ENTRIES / b.columns();
    // Whole tiles of four columns round alike however many are formed at a time.
    int unit = 4 / Math.min(4, Integer.lowestOneBit(rows));
    chunk = Math.min(members, unit * Math.max(1, columns / (unit * rows)));
    chunks = (members + chunk - 1) / chunk;
    long shareRows = 2L * members * others.paddedEntries();
    // Odd steps keep the rows in different cache sets.
    shareStep = (a.blocks | 1) * a.lanes;
    tileStep = ((blocks.layers() + 2 * a.lanes - 2) / a.lanes | 1) * a.lanes;
    shares = LaneBatch.withRoom(shares, shareRows * shareStep);
    tiles = LaneBatch.withRoom(tiles, 2L * members * own.paddedEntries() * tileStep);
    crew.run(squaring, a.blocks * chunks, a.vectorEntries() * b.columns());
    crew.run(summing, others.blocks, shareRows * (a.blocks + blocks.layers()));
  }

  /** Looks at a member's matrix in an array that has a row for each real number. */
  private static View inRows(
      View view, double[] array, int step, LaneBatch like, int member, int offset) {
    int memberStep = 2 * like.paddedEntries() * step;
    view.of(
        array,
        LaneBatch.ALIGNED + member * memberStep + offset,
        2 * like.paddedRows() * step,
        memberStep);
    view.rowStep = 2 * step;
    view.imaginary = step;
    return view;
  }

  private void square(int fromTask, int toTask, Worker worker) {
    int rows = own.rows();
    LaneBatch adjoint = worker.first.shape(1, b.columns(), chunk * rows);
    for (int task = fromTask; task < toTask; task++) {
      int block = chunks == 1 ? task : task / chunks;
      int first = (task - block * chunks) * chunk;
      int members = Math.min(chunk, partition.members() - first);
      int live = Worker.safeDepth(livePlaces(block) * own.columns(), b.columns());
      worker.preload(a, block, first * rows, members * rows);
      worker.a.of(b, block);
      worker.b.of(a, block).from(0, first * rows);
      worker.c.of(adjoint, 0);
      worker.shape.of(live, members * rows, a.rows(), 1).among(a.count());
      worker.multiplyAdjointByPlain();
      for (int i = 0; i < members; i++) {
        takeOwnTile(block, first + i, adjoint, i * rows, worker);
      }
      worker.a.of(adjoint, 0).inBlocksOf(rows);
      worker.b.of(adjoint, 0).inBlocksOf(rows);
      inRows(worker.c, shares, shareStep, others, first, block * a.lanes);
      worker.shape.of(rows, rows, live, members);
      worker.multiplyAdjointByPlain();
    }
  }

  /** Returns the size of the largest group in a block: the rest of its columns are padding. */
  private int livePlaces(int block) {
    int layers = partition.layers();
    int first = block * a.lanes;
    int last = first + a.lanesUsed(block) - 1;
    int largest = 1;
    for (int group = first / layers; group * layers <= last; group++) {
      largest = Math.max(largest, partition.size(group));
    }
    return largest;
  }

  /** Moves a member's own tile, in the lanes of this block that have it, out of the product. */
  private void takeOwnTile(int block, int member, LaneBatch adjoint, int column, Worker worker) {
    int first = partition.owner(member) * partition.layers();
    int firstLane = first - block * a.lanes;
    int endLane = firstLane + partition.layers();
    if (firstLane < a.lanes && endLane > 0) {
      worker.a.of(adjoint, 0).from(partition.place(member) * own.columns(), column);
      inRows(worker.c, tiles, tileStep, own, member, block * a.lanes - (first & -a.lanes));
      worker.lanes.takeAdjoint(
          worker.a,
          /* rows= */ own.columns(),
          /* columns= */ own.rows(),
          firstLane,
          endLane,
          worker.c);
    }
  }

  private void sum(int fromBlock, int toBlock, Worker worker) {
    int width = a.lanes;
    int layers = partition.layers();
    int member = fromBlock * width / layers;
    int layer = fromBlock * width - member * layers;
    for (int block = fromBlock; block < toBlock; block++) {
      for (int lane = 0, used = others.lanesUsed(block); lane < used; ) {
        int run = Math.min(used - lane, layers - layer);
        inRows(worker.a, shares, shareStep, others, member, layer - lane).columnStep = layers;
        worker.lanes.sumLanes(
            worker.a,
            others.paddedEntries(),
            partition.groups(),
            others.data,
            others.start(block),
            lane,
            run);
        int owner = partition.owner(member);
        inRows(
            worker.a, tiles, tileStep, own, member, (owner * layers & (width - 1)) + layer - lane);
        int terms = owner == Partition.NONE ? 0 : 1;
        worker.lanes.sumLanes(
            worker.a, own.paddedEntries(), terms, own.data, own.start(block), lane, run);
        lane += run;
        layer += run;
        if (layer == layers) {
          member++;
          layer = 0;
        }
      }
      for (int i = 0, entry = others.start(block); i < others.rows(); i++) {
        for (int lane = 0; lane != width; lane++) {
          others.data[entry + lane] += 1;
        }
        entry += others.diagonalStep();
      }
    }
  }
}
