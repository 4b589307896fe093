package io.github.beamslot.kernels;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;
import static io.github.beamslot.kernels.Matrices.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.beamslot.kernels.spi.SelfCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;

/**
 * What {@link Kernels} promises, checked against EJML. Every back end's tests extend this class.
 * Its superclasses test the arithmetic; it adds refusals, threads and closing.
 */
public abstract class KernelsContract extends FusedContract {
  @Test
  void passesTheSelfCheck() {
    assertThat(SelfCheck.error(kernels)).isLessThan(SelfCheck.TOLERANCE);
  }

  @Test
  void refusesSizesOfZeroAndEmptyBatches() {
    Batch empty = kernels.batch();
    Batch out = kernels.batch();
    double[] values = new double[4];
    Columns none = (k, column, buffer, offset) -> {};
    assertRefused(
        () -> kernels.upload(0, 1, 1, none, out),
        () -> kernels.upload(1, 0, 1, none, out),
        () -> kernels.upload(1, 1, -1, none, out),
        () -> kernels.identity(0, 2, out),
        () -> kernels.identity(2, 0, out),
        () -> kernels.multiply(empty, PLAIN, empty, PLAIN, out),
        () -> kernels.scale(values, empty, out),
        () -> kernels.dot(empty, empty, values),
        () -> kernels.cholesky(empty, 0, null, out));
  }

  @Test
  void refusesShapesThatDoNotFitAndHarmsNothing() {
    ZMatrixRMaj[] kept = random(2, 5, 5);
    Batch out = upload(kept);
    Batch wide = upload(random(2, 3, 4));
    Batch square = upload(random(2, 4, 4));
    Batch more = upload(random(3, 4, 4));
    double[] enough = new double[16];
    double[] few = new double[1];
    assertRefused(
        () -> kernels.multiply(square, PLAIN, wide, PLAIN, out),
        () -> kernels.multiply(square, PLAIN, more, PLAIN, out),
        () -> kernels.multiply(square, ADJOINT, square, ADJOINT, out),
        () -> kernels.multiply(out, PLAIN, out, ADJOINT, out),
        () -> kernels.multiplyAdd(1, wide, PLAIN, square, PLAIN, out),
        () -> kernels.scale(few, wide, out),
        () -> kernels.combine(enough, wide, enough, square, out),
        () -> kernels.combine(enough, wide, few, wide, out),
        () -> kernels.addDiagonal(enough, wide),
        () -> kernels.addDiagonal(few, out),
        () -> kernels.trace(wide, enough),
        () -> kernels.trace(square, few),
        () -> kernels.dot(wide, square, enough),
        () -> kernels.dot(wide, wide, few),
        () -> kernels.blockDots(wide, wide, 3, enough),
        () -> kernels.blockDots(wide, wide, 0, enough),
        () -> kernels.blockDots(wide, wide, 2, new double[3]),
        () -> kernels.cholesky(wide, 0, null, out),
        () -> kernels.cholesky(square, 0, few, out),
        () -> kernels.cholesky(out, 0, null, out),
        () -> kernels.solve(square, PLAIN, wide, out),
        () -> kernels.solve(square, PLAIN, more, out),
        () -> kernels.solve(out, PLAIN, out, out),
        () -> kernels.logDeterminant(wide, enough),
        () -> kernels.logDeterminant(square, few),
        () -> kernels.correlateGrams(wide, out, 1, enough),
        () -> kernels.correlateGrams(wide, square, 3, enough),
        () -> kernels.correlateGrams(wide, square, 2, few));
    assertClose(download(out), kept, 0);
  }

  @Test
  void refusesBatchesThatDoNotFitTheirPartition() {
    Partition partition = partition(2, 1, 0, 1, 1);
    Batch byMember = upload(random(2, 5, 6));
    Batch byPlace = upload(random(2, 5, 4));
    Batch shorter = upload(random(2, 3, 4));
    Batch members = upload(random(3, 2, 2));
    Batch tooFew = upload(random(2, 2, 2));
    Batch out = kernels.batch();
    Batch other = kernels.batch();
    assertRefused(
        () -> kernels.multiplyBlocks(partition, byPlace, members, out),
        () -> kernels.multiplyBlocks(partition, byMember, tooFew, out),
        () -> kernels.multiplyBlocks(partition, byMember, members, byMember),
        () -> kernels.multiplyBlocks(partition(2, 2, 0, 1, 1), byMember, members, out),
        () -> kernels.gramOfBlocks(partition, byPlace, members, other, out),
        () -> kernels.multiplyOwnBlocks(partition, byMember, members, out),
        () -> kernels.subtractOwnTiles(partition, members, byMember),
        () -> kernels.splitProduct(partition, byPlace, byPlace, out, other),
        () -> kernels.splitProduct(partition, byMember, shorter, out, other),
        () -> kernels.splitProduct(partition, byMember, byPlace, out, out));
  }

  @Test
  void twoThreadsGiveTheBitsOfOneOnManyMatrices() {
    assertSameBitsOnTwoThreads(partition(3, 13, inTurn(36, 3)), 33);
  }

  @Test
  void twoThreadsGiveTheBitsOfOneOnAFewLargeMatrices() {
    assertSameBitsOnTwoThreads(partition(1, 1, inTurn(75, 1)), 131);
    assertSameBitsOnTwoThreads(partition(3, 1, inTurn(60, 3)), 70);
  }

  @Test
  void aFewMatricesGetTheBitsThatTheyGetAmongMany() {
    assertSameBitsAloneAsAmongMany(1, 4, 8, 1);
    assertSameBitsAloneAsAmongMany(2, 6, 9, 2);
  }

  /** Takes the groups, the members, the rows of a group's matrix and the order of a member's. */
  protected final void assertSameBitsAloneAsAmongMany(int... shape) {
    assertClose(firstLayer(shape, 1), firstLayer(shape, 9), 0);
  }

  /** Checks that other kernels, which it closes, round every operation as these do. */
  protected final void assertSameBitsAs(Kernels other) {
    int[][] shapes = {{1, 1, 1, 1}, {3, 9, 13, 2}, {2, 14, 66, 5}, {1, 1, 30, 25}};
    List<ZMatrixRMaj[]> results = Arrays.stream(shapes).map(shape -> firstLayer(shape, 3)).toList();
    kernels.close();
    kernels = other;
    for (int i = 0; i < shapes.length; i++) {
      assertClose(firstLayer(shapes[i], 3), results.get(i), 0);
    }
  }

  /** Chains the operations on so many layers; returns the first layer's results, and scalars. */
  private ZMatrixRMaj[] firstLayer(int[] shape, int layers) {
    Partition partition = partition(shape[0], layers, inTurn(shape[1], shape[0]));
    int members = partition.members();
    Batch a = uploadSeeded(1, shape[0], layers, shape[2], members * shape[3]);
    Batch b = uploadSeeded(2, shape[0], layers, shape[2], partition.places() * shape[3]);
    Batch[] out = new Batch[12];
    Arrays.setAll(out, i -> kernels.batch());
    double[] ones = new double[a.count()];
    Arrays.fill(ones, 1);
    double[] dots = new double[a.count() * members];
    double[] correlations = new double[layers * members * members];

    kernels.splitProduct(partition, a, b, out[0], out[1]);
    kernels.fusedOperations().wienerFilter(out[0], out[1], out[2], out[3], out[4], out[5]);
    kernels.gramOfBlocks(partition, a, out[2], out[6], out[7]);
    kernels.multiplyOwnBlocks(partition, b, out[2], out[6]);
    double[] bounds = new double[a.count()];
    Arrays.fill(bounds, 1e-3);
    kernels.boundedSolver().solve(out[7], null, out[6], 1, bounds, out[8], out[9]);
    kernels.multiplyBlocks(partition, a, out[3], out[10]);
    kernels.multiply(out[9], ADJOINT, out[10], PLAIN, out[11]);
    kernels.subtractOwnTiles(partition, out[3], out[11]);
    kernels.multiplyAdd(0.3, out[9], PLAIN, out[11], PLAIN, out[10]);
    kernels.combine(ones, a, bounds, out[10], out[10]);
    kernels.blockDots(a, out[10], members, dots);
    kernels.correlateGrams(out[10], out[11], members, layers, 1, out[7], out[8], correlations);
    kernels.copy(out[10], new int[1], new int[1], 1, layers, out[7]);

    List<ZMatrixRMaj> results = new ArrayList<>();
    for (int i : new int[] {0, 1, 2, 3, 6, 7, 9, 10, 11}) {
      results.add(download(out[i])[0]);
    }
    results.add(column(dots, members));
    results.add(column(correlations, members * members));
    return results.toArray(ZMatrixRMaj[]::new);
  }

  private Batch uploadSeeded(int seed, int groups, int layers, int rows, int columns) {
    return upload(
        Matrices.each(
            groups * layers,
            k -> {
              random.setSeed(((long) k / layers * 100 + k % layers) * 10 + seed);
              return random(rows, columns);
            }));
  }

  private static ZMatrixRMaj column(double[] values, int length) {
    ZMatrixRMaj column = new ZMatrixRMaj(length, 1);
    for (int i = 0; i < length; i++) {
      column.setReal(i, 0, values[i]);
    }
    return column;
  }

  @Test
  void closingTwiceIsHarmlessAndLeavesOtherKernelsWorking() {
    ZMatrixRMaj[] a = random(3, 4, 5);
    Batch batch = upload(a);
    Kernels second = open(2);
    second.identity(13, 70, second.batch());
    second.close();
    assertThatCode(second::close).doesNotThrowAnyException();
    assertClose(download(batch), a, 0);
  }

  private void assertSameBitsOnTwoThreads(Partition partition, int rows) {
    List<List<double[]>> results = new ArrayList<>();
    for (int threads = 1; threads <= 2; threads++) {
      kernels.close();
      kernels = open(threads);
      random.setSeed(rows);
      results.add(everyOperation(partition, rows));
    }
    for (int i = 0; i < results.get(0).size(); i++) {
      assertThat(Arrays.mismatch(results.get(0).get(i), results.get(1).get(i)))
          .as("the first entry that differs in result %d", i)
          .isEqualTo(-1);
    }
  }

  /** Chains all the operations, for a partition without padding. */
  private List<double[]> everyOperation(Partition partition, int rows) {
    int count = partition.groups() * partition.layers();
    int members = partition.members();
    Batch a = upload(random(count, rows, 2 * members));
    Batch b = upload(random(count, rows, 2 * partition.places()));
    Batch own = kernels.batch();
    Batch others = kernels.batch();
    Batch square = kernels.batch();
    Batch factor = kernels.batch();
    Batch solved = kernels.batch();
    Batch tiles = kernels.batch();
    double[] scales = scalars(count, 1, 2);
    double[] logs = new double[count];
    double[] dots = new double[count];
    double[] blockDots = new double[count * members];
    double[] correlations = new double[members * members];

    kernels.splitProduct(partition, a, b, own, others);
    kernels.gramOfBlocks(partition, a, own, tiles, square);
    kernels.cholesky(square, 1e-9, scales, factor);
    kernels.logDeterminant(factor, logs);
    kernels.multiplyOwnBlocks(partition, b, own, solved);
    kernels.solve(factor, PLAIN, solved, solved);
    kernels.solve(factor, ADJOINT, solved, solved);
    kernels.combine(scales, b, scales, solved, solved);
    kernels.multiply(solved, ADJOINT, a, PLAIN, tiles);
    kernels.subtractOwnTiles(partition, own, tiles);
    kernels.correlateGrams(a, tiles, members, correlations);
    kernels.multiplyBlocks(partition, a, others, tiles);
    kernels.scale(scales, tiles, tiles);
    kernels.dot(a, tiles, dots);
    kernels.blockDots(a, tiles, members, blockDots);
    kernels.multiply(a, PLAIN, a, ADJOINT, square);
    kernels.addDiagonal(scales, square);
    kernels.multiplyAdd(0.5, square, PLAIN, b, PLAIN, solved);

    List<double[]> results = new ArrayList<>(List.of(logs, dots, blockDots, correlations));
    for (Batch batch : List.of(own, others, factor, tiles, solved)) {
      Arrays.stream(download(batch)).forEach(matrix -> results.add(matrix.data));
    }
    assertThat(results).allMatch(values -> Arrays.stream(values).allMatch(Double::isFinite));
    return results;
  }

  private static void assertRefused(ThrowingCallable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThatIllegalArgumentException().as("call %d", i).isThrownBy(calls[i]);
    }
  }
}
