package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;
import static io.github.beamslot.kernels.cuda.internal.Batches.download;
import static io.github.beamslot.kernels.cuda.internal.Batches.largestDifference;
import static io.github.beamslot.kernels.cuda.internal.Batches.random;
import static io.github.beamslot.kernels.cuda.internal.Batches.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the contract does not reach: this back end's own limits, caches and threads. */
@ExtendWith(OnDevice.class)
class CudaKernelsTest {
  private Kernels kernels;

  @BeforeEach
  void open() {
    kernels = new CudaBackend().open(1);
  }

  @AfterEach
  void close() {
    if (kernels != null) {
      kernels.close();
    }
  }

  @Test
  void batchesTooLongForOneCallOfALibraryAreSplit() {
    useLibraries();
    int count = 2 * Libraries.MOST_MATRICES_PER_CALL + 7;
    double[] z = random(1, count);
    double[] shifts = new Random(2).doubles(count, 1, 2).toArray();
    Batch a = upload(kernels, 1, 1, z);
    Batch squares = kernels.batch();
    Batch factor = kernels.batch();
    kernels.multiply(a, PLAIN, a, ADJOINT, squares);
    kernels.cholesky(squares, 0, shifts, factor);
    kernels.solve(factor, PLAIN, a, a);

    double[] expected = new double[2 * count];
    Arrays.setAll(
        expected, i -> z[i] / Math.sqrt(z[i] * z[i] + z[i ^ 1] * z[i ^ 1] + shifts[i / 2]));
    assertThat(largestDifference(download(kernels, a), expected)).isLessThan(1e-14);
  }

  @Test
  void columnsLongerThanTheStagingMemoryArriveWhole() {
    int rows = 600_001;
    double[] values = random(3, 2 * rows);
    assertThat(largestDifference(download(kernels, upload(kernels, rows, 2, values)), values))
        .isZero();
  }

  @Test
  void scalarsMayBeChangedWhileTheirOperationsAreStillQueued() {
    Batch sum = upload(kernels, 1, 1, new double[2]);
    double[] shift = new double[1];
    for (int i = 1; i <= 600; i++) {
      shift[0] = i * i;
      kernels.addDiagonal(shift, sum);
    }
    assertThat(download(kernels, sum)).containsExactly(600 * 601 * 1201 / 6, 0);
  }

  @Test
  void morePartitionsThanAreKeptNeverMix() {
    int members = 9;
    List<Partition> partitions =
        IntStream.range(0, members).mapToObj(member -> owningOnly(member, members)).toList();
    double[] values = random(4, members);
    Batch matrices = upload(kernels, 1, 1, values);
    Batch one = upload(kernels, 1, 1, new double[] {1, 0});
    Batch out = kernels.batch();
    for (int member : new Random(5).ints(60, 0, members).toArray()) {
      kernels.multiplyOwnBlocks(partitions.get(member), one, matrices, out);
      assertThat(download(kernels, out))
          .containsExactly(values[2 * member], values[2 * member + 1]);
    }
  }

  @Test
  void gramMatricesThatExceedTheirRoomAreCorrelatedInTurns() {
    double[] atOnce = correlations(kernels);
    for (long matrices : new long[] {0, 1, 3}) {
      long room = matrices * 6 * 6 * DeviceBatch.ENTRY_BYTES;
      try (Kernels cramped = new CudaKernels(OnDevice.device(), LibraryUse.NEVER, room)) {
        assertThat(largestDifference(correlations(cramped), atOnce)).isLessThan(1e-12);
      }
    }
  }

  @Test
  void repairsSpareTheWeakRowsOfASingularMatrix() {
    // [1 1 0; 1 1 0; 0 0 1e-40] has an exactly zero pivot.
    double[] a = {1, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1e-40, 0};
    Batch factor = kernels.batch();
    kernels.cholesky(upload(kernels, 3, 3, a), 0, null, factor);
    double[] lower = download(kernels, factor);
    assertThat(lower[8]).isBetween(1e-9, 1e-7);
    assertThat(lower[16] / 1e-20).isBetween(1 - 1e-14, 1 + 1e-14);
  }

  @Test
  void aSecondDeviceWorksBesideTheFirstOnOneThread() {
    StandIns.assumeInUse();
    Device device = CudaBackend.startChecked(1);
    assertThat(device.model()).startsWith("Host stand-in 1");
    try (Kernels second = new CudaKernels(device, LibraryUse.ALWAYS, CudaKernels.GRAM_BYTES)) {
      Batch here = upload(kernels, 1, 1, new double[] {3, 4});
      Batch there = upload(second, 1, 1, new double[] {5, 12});
      kernels.scale(new double[] {2}, here, here);
      second.solve(upload(second, 1, 1, new double[] {2, 0}), PLAIN, there, there);
      assertThat(download(kernels, here)).containsExactly(6, 8);
      assertThat(download(second, there)).containsExactly(2.5, 6);
    }
    device.closeAfter(new Throwable());
  }

  @Test
  void anIndefiniteMatrixStillHasAFiniteFactorAndNaNIsNotHidden() {
    double[] a = {-1, 0, 5, 5, 0, 0, -1, 0, Double.NaN, 0, 0, 0, 0, 0, 1, 0};
    Batch factor = kernels.batch();
    kernels.cholesky(upload(kernels, 2, 2, a), 0, null, factor);
    double[] logs = new double[2];
    kernels.logDeterminant(factor, logs);
    assertThat(logs[0]).isFinite();
    assertThat(logs[1]).isNaN();
  }

  @Test
  void instancesOnSeveralThreadsShareTheDeviceAndGiveTheSameBits() throws Exception {
    double alone = SelfCheck.error(kernels);
    List<FutureTask<Double>> results =
        IntStream.range(0, 4).mapToObj(i -> onNewThread(CudaKernelsTest::selfCheckAfresh)).toList();
    for (FutureTask<Double> result : results) {
      assertThat(result.get()).isEqualTo(alone).isLessThan(SelfCheck.TOLERANCE);
    }
  }

  @Test
  void anInstanceMayBeOpenedUsedAndClosedOnThreeThreads() throws Exception {
    Kernels passed = onNewThread(() -> new CudaBackend().open(1)).get();
    assertThat(onNewThread(() -> SelfCheck.error(passed)).get()).isLessThan(SelfCheck.TOLERANCE);
    onNewThread(
            () -> {
              passed.close();
              return null;
            })
        .get();
    assertThatIllegalStateException().isThrownBy(passed::batch);
  }

  @Test
  void closedKernelsAndForeignBatchesAreRefusedBeforeTheyReachTheDevice() {
    Kernels other = new CudaBackend().open(1);
    Batch foreign = other.batch();
    other.identity(1, 2, foreign);
    other.close();
    assertThatIllegalStateException().isThrownBy(() -> other.identity(1, 2, foreign));
    assertThatIllegalArgumentException().isThrownBy(() -> download(kernels, foreign));
  }

  @Test
  void aBatchBeyondAnyMemoryIsAClearErrorThatLeavesTheKernelsWorking() {
    Batch batch = kernels.batch();
    kernels.identity(1, 2, batch);
    for (int size : new int[] {100_000, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> kernels.identity(size, size, batch))
          .isInstanceOf(BackendException.class)
          .hasMessageStartingWith("the GPU is out of memory");
      assertThat(batch.count()).isZero();
    }
    kernels.identity(1, 2, batch);
    assertThat(download(kernels, batch)).containsExactly(1, 0, 0, 0, 0, 0, 1, 0);
  }

  @Test
  void moreColumnsThanCublasCanSolveForGoToOurOwnRoutine() {
    useLibraries();
    int columns = Libraries.MOST_SOLVE_COLUMNS + 1;
    double[] values = random(8, columns);
    Batch wide = upload(kernels, 1, columns, values);
    kernels.solve(upload(kernels, 1, 1, new double[] {2, 0}), PLAIN, wide, wide);
    double[] halves = Arrays.stream(values).map(value -> value / 2).toArray();
    assertThat(largestDifference(download(kernels, wide), halves)).isZero();
  }

  private void useLibraries() {
    kernels.close();
    kernels = OnDevice.open(LibraryUse.ALWAYS);
  }

  private static Partition owningOnly(int member, int members) {
    int[] owners = new int[members];
    Arrays.setAll(owners, u -> u == member ? 0 : Partition.NONE);
    return new Partition(1, 1, owners);
  }

  private static double[] correlations(Kernels on) {
    double[] out = new double[9];
    on.correlateGrams(
        upload(on, 5, 6, random(6, 7 * 30)), upload(on, 2, 6, random(7, 7 * 12)), 3, out);
    return out;
  }

  private static double selfCheckAfresh() {
    try (Kernels own = new CudaBackend().open(1)) {
      return SelfCheck.error(own);
    }
  }

  /** A new thread has no current context. */
  private static <T> FutureTask<T> onNewThread(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }
}
