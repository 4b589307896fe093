package io.github.beamslot.kernels.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a loop over all the operations costs, once its memory and tables are in place. */
@ExtendWith(OnDevice.class)
class CudaSteadyStateTest {
  private static final Partition SMALL = EveryOperation.SMALL;
  private static final Partition UNEQUAL =
      new Partition(4, 13, new int[] {0, 0, 3, 0, 1, Partition.NONE, 0, 3, 0, 0, 0});

  @Test
  void onlyTheNamedScalarsCrossTheBusInCallsThatDoNotDependOnSizes() {
    StandIns.assumeInUse();
    long calls = steadyTraffic(SMALL).calls();
    for (Partition partition : new Partition[] {SMALL, UNEQUAL}) {
      long count = (long) partition.groups() * partition.layers();
      long members = partition.members();
      long sent = 6 * count;
      long received =
          3 * count + count * members + 2 * members * members + 2 * members * partition.layers();
      assertThat(steadyTraffic(partition))
          .isEqualTo(new Traffic(calls, 6, sent * Double.BYTES, received * Double.BYTES, 0, 0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEVER", "ALWAYS"})
  void itMakesNoGarbage(LibraryUse use) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Kernels kernels = OnDevice.open(use)) {
      Runnable round = EveryOperation.on(kernels, SMALL);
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
      Runnable round = EveryOperation.on(kernels, partition);
      round.run();
      round.run();
      Traffic before = Traffic.soFar();
      round.run();
      return Traffic.soFar().since(before);
    }
  }
}
