package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a loop over all the operations costs, once its memory and tables are in place. */
@ExtendWith(OnDevice.class)
class CudaSteadyStateTest {
  private static final Partition SMALL = new Partition(2, 1, new int[] {0, 1});
  private static final Partition UNEQUAL =
      new Partition(4, 13, new int[] {0, 0, 3, 0, 1, Partition.NONE, 0, 3, 0, 0, 0});

  @Test
  void onlyTheNamedScalarsCrossTheBusInCallsThatDoNotDependOnSizes() {
    StandIns.assumeInUse();
    long calls = steadyTraffic(SMALL).calls();
    for (Partition partition : new Partition[] {SMALL, UNEQUAL}) {
      long count = (long) partition.groups() * partition.layers();
      long members = partition.members();
      long sent = 5 * count;
      long received = 3 * count + count * members + members * members;
      assertThat(steadyTraffic(partition))
          .isEqualTo(new Traffic(calls, sent * Double.BYTES, received * Double.BYTES, 0, 0));
    }
    assertThat(StandIns.get("nvrtcCompileProgram")).as("compilations by later kernels").isZero();
  }

  @Test
  void itMakesNoGarbage() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Kernels kernels = new CudaBackend().open(1)) {
      Runnable round = everyOperation(kernels, SMALL);
      long least =
          Long.MAX_VALUE; // The JVM itself allocates now and then, as it links and compiles.
      for (int i = 0; i < 10; i++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        round.run();
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }

  private static Traffic steadyTraffic(Partition partition) {
    try (Kernels kernels = new CudaBackend().open(1)) {
      Runnable round = everyOperation(kernels, partition);
      round.run();
      Traffic before = Traffic.soFar();
      round.run();
      return Traffic.soFar().since(before);
    }
  }

  private static Runnable everyOperation(Kernels kernels, Partition partition) {
    int count = partition.groups() * partition.layers();
    int members = partition.members();
    int places = partition.places();
    Batch a = Batches.upload(kernels, 3, 2 * members, Batches.random(1, count * 6 * members));
    Batch b = Batches.upload(kernels, 3, 2 * places, Batches.random(2, count * 6 * places));
    Batch own = kernels.batch();
    Batch others = kernels.batch();
    Batch square = kernels.batch();
    Batch factor = kernels.batch();
    Batch sides = kernels.batch();
    Batch solved = kernels.batch();
    Batch tiles = kernels.batch();
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    double[] results = new double[count * members * members];
    return () -> {
      kernels.splitProduct(partition, a, b, own, others);
      kernels.gramOfBlocks(partition, a, own, tiles, square);
      kernels.addDiagonal(ones, square);
      kernels.cholesky(square, 0, ones, factor);
      kernels.multiplyOwnBlocks(partition, b, own, sides);
      kernels.solve(factor, PLAIN, sides, solved);
      kernels.scale(ones, solved, solved);
      kernels.combine(ones, solved, ones, b, solved);
      kernels.identity(count, 3, square);
      kernels.multiplyAdd(2, square, PLAIN, b, PLAIN, solved);
      kernels.multiply(solved, ADJOINT, a, PLAIN, tiles);
      kernels.subtractOwnTiles(partition, own, tiles);
      kernels.logDeterminant(factor, results);
      kernels.trace(square, results);
      kernels.dot(solved, b, results);
      kernels.blockDots(tiles, tiles, members, results);
      kernels.correlateGrams(a, tiles, members, results);
    };
  }
}
