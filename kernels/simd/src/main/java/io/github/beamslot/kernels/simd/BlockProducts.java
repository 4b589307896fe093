package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Partition;

/**
 * Products of groups' blocks with their members' matrices. The members' matrices are first copied
 * into the lanes of the groups that need them.
 */
final class BlockProducts implements Crew.Job {
  /** Terms of a Gram product that are formed, and used while still in the cache, at a time. */
  private static final int GRAM_DEPTH = 32;

  private enum Kind {
    ALL,
    OWN,
    GRAM
  }

  private final Crew crew;
  private Partition partition = new Partition(1, 1, new int[1]);
  private LaneBatch a;
  private LaneBatch members;
  private LaneBatch out;
  private Kind kind = Kind.ALL;

  BlockProducts(Crew crew, LaneBatch none) {
    this.crew = crew;
    a = none;
    members = none;
    out = none;
  }

  void all(Partition blocks, LaneBatch groups, LaneBatch factors, LaneBatch result) {
    result.shape(groups.count(), groups.rows(), blocks.members() * factors.columns());
    apply(Kind.ALL, blocks, groups, factors, result);
  }

  void own(Partition blocks, LaneBatch groups, LaneBatch factors, LaneBatch result) {
    result.shape(groups.count(), groups.rows(), blocks.places() * factors.columns());
    apply(Kind.OWN, blocks, groups, factors, result);
  }

  void gram(Partition blocks, LaneBatch groups, LaneBatch factors, LaneBatch result) {
    apply(
        Kind.GRAM,
        blocks,
        groups,
        factors,
        result.shape(groups.count(), groups.rows(), groups.rows()));
  }

  private void apply(
      Kind what, Partition blocks, LaneBatch groups, LaneBatch factors, LaneBatch result) {
    kind = what;
    partition = blocks;
    a = groups;
    members = factors;
    out = result;
    crew.run(this, a.blocks, a.vectorEntries() * (what == Kind.GRAM ? a.rows() / 2 + 2 : 2));
  }

  @Override
  public void run(int fromBlock, int toBlock, Worker worker) {
    int pieces = kind == Kind.OWN ? partition.places() : partition.members();
    // Where the lanes divide the layers, the members' matrices lie in the right lanes already.
    boolean gathers = kind == Kind.OWN || partition.layers() % a.lanes != 0;
    LaneBatch factors =
        gathers ? worker.first.shape(pieces * a.lanes, members.rows(), members.columns()) : members;
    // Where the layers divide the lanes, every block has the same layers in the same lanes.
    boolean sameLayers = kind != Kind.OWN && a.lanes % partition.layers() == 0;
    for (int block = fromBlock; block < toBlock; block++) {
      if (gathers && (block == fromBlock || !sameLayers)) {
        gather(block, factors, worker);
      }
      if (kind == Kind.GRAM) {
        accumulateGram(block, factors, worker);
      } else {
        worker.c.of(out, block).inBlocksOf(members.columns());
        multiply(block, factors, 0, pieces, worker);
      }
    }
  }

  private void gather(int block, LaneBatch factors, Worker worker) {
    int width = a.lanes;
    int layers = partition.layers();
    int group = block * width / layers;
    int layer = block * width - group * layers;
    int entries = members.paddedEntries();
    View source = worker.a.of(members, 0);
    for (int lane = 0, used = a.lanesUsed(block); lane < used; group++, layer = 0) {
      int run = Math.min(used - lane, layers - layer);
      for (int piece = 0; piece < factors.blocks; piece++) {
        int member = kind == Kind.OWN ? partition.member(group, piece) : piece;
        int terms = member == Partition.NONE ? 0 : 1;
        int matrix = terms * (member * layers + layer);
        // A run of layers may lie in two of the members' blocks.
        for (int done = 0; done < run; done += width - ((matrix + done) & (width - 1))) {
          source.start = members.corner(matrix + done) - lane - done;
          worker.lanes.sumLanes(
              source, entries, terms, factors.data, factors.start(piece), lane + done, run - done);
        }
      }
      lane += run;
    }
  }

  /** Multiplies some of a block's pieces by their factors, into the worker's view c. */
  private void multiply(int block, LaneBatch factors, int firstPiece, int pieces, Worker worker) {
    worker.a.of(a, block).from(0, firstPiece * members.rows()).inBlocksOf(members.rows());
    if (factors == members) {
      int layerBlocks = partition.layers() / a.lanes;
      worker.b.of(members, firstPiece * layerBlocks + block % layerBlocks).repeatStep *=
          layerBlocks;
    } else {
      worker.b.of(factors, firstPiece);
    }
    worker.shape.of(a.rows(), members.columns(), members.rows(), pieces).among(a.count());
    worker.multiply();
  }

  private void accumulateGram(int block, LaneBatch factors, Worker worker) {
    int columns = members.columns();
    int chunk = Math.min(partition.members(), Math.max(1, GRAM_DEPTH / columns));
    // F is kept transposed, so that the Gram product reads it in order.
    LaneBatch transposed =
        (a.isCompact() ? worker.lone : worker.second).shape(1, chunk * columns, a.rows());
    for (int first = 0; first < partition.members(); first += chunk) {
      int pieces = Math.min(chunk, partition.members() - first);
      worker.preload(a, block, first * members.rows(), pieces * members.rows());
      worker.c.of(transposed, 0).transposed().inBlocksOf(columns);
      multiply(block, factors, first, pieces, worker);
      worker.a.of(transposed, 0).transposed();
      worker.b.of(transposed, 0).transposed();
      worker.c.of(out, block);
      worker
          .shape
          .of(a.rows(), a.rows(), pieces * columns, 1)
          .lowerOnly()
          .adding(first > 0)
          .among(a.count());
      worker.multiplyPlainByAdjoint();
    }
  }

  static void subtractOwnTiles(Partition partition, LaneBatch members, LaneBatch a) {
    int layers = partition.layers();
    int height = 2 * members.rows() * a.width;
    double[] source = members.data;
    double[] target = a.data;
    for (int member = 0; member < partition.members(); member++) {
      int owner = partition.owner(member);
      int tile = partition.place(member) * height + member * members.columns() * a.columnStep;
      for (int layer = 0; owner != Partition.NONE && layer < layers; layer++) {
        int from = members.corner(member * layers + layer);
        int to = a.corner(owner * layers + layer) + tile;
        for (int last = from + members.blockStep; from != last; from += members.columnStep) {
          for (int p = from, q = to; q != to + height; p += members.width, q += a.width) {
            target[q] -= source[p];
          }
          to += a.columnStep;
        }
      }
    }
  }
}
