package io.github.beamslot.kernels.cuda.internal;

import static io.github.beamslot.kernels.Form.ADJOINT;
import static io.github.beamslot.kernels.Form.PLAIN;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.FusedOperations;
import java.util.Arrays;

/** A round of all the operations, on small matrices. */
final class EveryOperation {
  static final Partition SMALL = new Partition(2, 2, new int[] {0, 1});

  private EveryOperation() {}

  static Runnable on(Kernels kernels, Partition partition) {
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
    FusedOperations fused = kernels.fusedOperations();
    BoundedSolver solver = kernels.boundedSolver();
    BoundedSolver heir = kernels.boundedSolver();
    int[] from = {1, 0};
    int[] to = {0, 1};
    Batch copied = kernels.batch();
    Batch filter = kernels.batch();
    Batch error = kernels.batch();
    Batch inverse = kernels.batch();
    Batch root = kernels.batch();
    Batch weighted = kernels.batch();
    Batch smallFactor = kernels.batch();
    double[] logDeterminants = new double[members * partition.layers()];
    return () -> {
      kernels.splitProduct(partition, a, b, own, others);
      kernels.gramOfBlocks(partition, a, own, tiles, square);
      kernels.addDiagonal(ones, square);
      kernels.cholesky(square, 0, ones, factor);
      kernels.multiplyOwnBlocks(partition, b, own, sides);
      fused.wienerFilter(own, others, filter, error, inverse, smallFactor);
      fused.filterError(filter, own, others, error);
      fused.invert(error, smallFactor, inverse);
      fused.weigh(filter, inverse, root, weighted);
      fused.logDeterminantAndDot(smallFactor, root, weighted, logDeterminants, results);
      solver.solve(square, ones, sides, partition.layers(), ones, factor, solved);
      kernels.solve(factor, PLAIN, sides, solved);
      kernels.scale(ones, solved, solved);
      kernels.combine(ones, solved, ones, b, solved);
      kernels.identity(count, 3, square);
      kernels.multiplyAdd(2, square, PLAIN, b, PLAIN, solved);
      kernels.multiply(solved, ADJOINT, a, PLAIN, tiles);
      kernels.subtractOwnTiles(partition, own, tiles);
      kernels.copy(a, from, to, from.length, count, copied);
      heir.copy(solver, from, to, from.length);
      kernels.logDeterminant(factor, results);
      kernels.trace(square, results);
      kernels.dot(solved, b, results);
      kernels.blockDots(tiles, tiles, members, results);
      kernels.correlateGrams(a, tiles, members, 2, 1, sides, solved, results);
    };
  }
}
