package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.ShiftSearch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches a few blocks of runs at a time, to their end. They stay in the cache meanwhile, take no
 * more rounds than their own slowest run, and need no word with other threads.
 */
final class GroupedSolver extends BoundedSolver implements Crew.Job {
  /** The vector multiply-adds of a round below which its calls cost more than grouping saves. */
  private static final int LEAST_GROUP_COST = 2_000;

  private final Crew crew;
  private @Nullable Task task;
  private LaneBatch a;
  private LaneBatch b;
  private LaneBatch factor;
  private LaneBatch x;
  private int runLength;
  private int groupBlocks;

  GroupedSolver(Kernels kernels, Crew crew, LaneBatch none) {
    super(kernels);
    this.crew = crew;
    a = none;
    b = none;
    factor = none;
    x = none;
  }

  @Override
  protected void search(
      Task all, int length, Batch matrices, Batch rightSides, Batch factors, Batch solutions) {
    a = (LaneBatch) matrices;
    b = (LaneBatch) rightSides;
    if (a.blocks == 1) {
      super.search(all, length, matrices, rightSides, factors, solutions);
      return;
    }
    long blockCost = (long) a.rows() * (a.rows() + 2) * (a.rows() / 6 + 2 + 2L * b.columns());
    // The fewest blocks that hold whole runs.
    int unit = length / Math.min(a.width, Integer.lowestOneBit(length));
    groupBlocks = unit * (int) (1 + LEAST_GROUP_COST / (unit * blockCost));
    int groups = (a.blocks + groupBlocks - 1) / groupBlocks;
    long cost = blockCost * a.blocks;
    if (groups == 1 || (crew.shares(cost) && groups < 2 * crew.threads())) {
      super.search(all, length, matrices, rightSides, factors, solutions);
      return;
    }
    task = all;
    runLength = length;
    factor = ((LaneBatch) factors).shapeLike(a);
    x = ((LaneBatch) solutions).shapeLike(b);
    crew.run(this, groups, cost);
  }

  @Override
  public void run(int fromGroup, int toGroup, Worker worker) {
    Searcher searcher = worker.searcher();
    for (int group = fromGroup; group < toGroup; group++) {
      int first = group * groupBlocks;
      int count = Math.min(groupBlocks * a.width, a.count() - first * a.width);
      searcher.search.solve(
          Objects.requireNonNull(task),
          first * a.width / runLength,
          searcher.a.window(a, first, count),
          searcher.b.window(b, first, count),
          searcher.factor.window(factor, first, count),
          searcher.x.window(x, first, count));
    }
  }

  /** What a thread needs to search by itself: kernels of its own, and windows on a group. */
  static final class Searcher {
    final ShiftSearch search;
    final LaneBatch a;
    final LaneBatch b;
    final LaneBatch factor;
    final LaneBatch x;

    Searcher(Lanes lanes) {
      search = new ShiftSearch(new SimdKernels(lanes, 1, /* compacts= */ false));
      a = new LaneBatch(lanes.width());
      b = new LaneBatch(lanes.width());
      factor = new LaneBatch(lanes.width());
      x = new LaneBatch(lanes.width());
    }
  }
}
