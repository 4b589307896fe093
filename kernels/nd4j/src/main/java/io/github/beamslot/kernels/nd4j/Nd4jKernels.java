package io.github.beamslot.kernels.nd4j;

import static io.github.beamslot.kernels.nd4j.Nd4jBatch.ours;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks each call's arguments, hands it to the class that computes it, and owns the memory. */
final class Nd4jKernels implements Kernels {
  private final List<Nd4jBatch> batches = new ArrayList<>();
  private final Crew crew;
  private final Entrywise entrywise;
  private final Product product;
  private final Factors factors;
  private final Blocks blockwise;
  private final GramCorrelation correlation;

  Nd4jKernels(int threads) {
    crew = new Crew(threads);
    entrywise = new Entrywise(crew);
    product = new Product(crew);
    factors = new Factors(crew);
    blockwise = new Blocks(crew);
    correlation = new GramCorrelation(crew);
  }

  @Override
  public Batch batch() {
    Nd4jBatch batch = new Nd4jBatch();
    batches.add(batch);
    return batch;
  }

  @Override
  public void upload(int count, int rows, int columns, Columns source, Batch out) {
    Shapes.sizes(count, rows, columns);
    entrywise.upload(source, ours(out).shape(count, rows, columns));
  }

  @Override
  public void download(Batch batch, Columns sink) {
    entrywise.download(ours(batch), sink);
  }

  @Override
  public void identity(int count, int order, Batch out) {
    Shapes.sizes(count, order, order);
    entrywise.identity(ours(out).shape(count, order, order));
  }

  @Override
  public void multiply(Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiply(a, formA, b, formB, out);
    product.multiply(ours(a), formA, ours(b), formB, ours(out));
  }

  @Override
  public void multiplyAdd(double scale, Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiplyAdd(a, formA, b, formB, out);
    product.multiplyAdd(scale, ours(a), formA, ours(b), formB, ours(out));
  }

  @Override
  public void scale(double[] scales, Batch a, Batch out) {
    Shapes.scalars(scales, a);
    entrywise.scale(scales, ours(a), ours(out));
  }

  @Override
  public void combine(double[] scalesA, Batch a, double[] scalesB, Batch b, Batch out) {
    Shapes.combine(scalesA, a, scalesB, b);
    entrywise.combine(scalesA, ours(a), scalesB, ours(b), ours(out));
  }

  @Override
  public void addDiagonal(double[] shifts, Batch a) {
    Shapes.square(a, shifts);
    entrywise.addDiagonal(shifts, ours(a));
  }

  @Override
  public void dot(Batch a, Batch b, double[] out) {
    blockDots(a, b, 1, out);
  }

  @Override
  public void blockDots(Batch a, Batch b, int blocks, double[] out) {
    Shapes.blockDots(a, b, blocks, out);
    entrywise.blockDots(ours(a), ours(b), blocks, out);
  }

  @Override
  public void cholesky(Batch a, double loading, double @Nullable [] shifts, Batch out) {
    Shapes.cholesky(a, shifts, out);
    factors.cholesky(ours(a), loading, shifts, ours(out));
  }

  @Override
  public void solve(Batch factor, Form form, Batch b, Batch out) {
    Shapes.solve(factor, b, out);
    factors.solve(ours(factor), form, ours(b), ours(out));
  }

  @Override
  public void trace(Batch a, double[] out) {
    Shapes.square(a, out);
    factors.trace(ours(a), out);
  }

  @Override
  public void logDeterminant(Batch factor, double[] out) {
    Shapes.square(factor, out);
    factors.logDeterminant(ours(factor), out);
  }

  @Override
  public void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    blockwise.multiply(partition, ours(a), false, ours(members), ours(out));
  }

  @Override
  public void gramOfBlocks(Partition partition, Batch a, Batch members, Batch scratch, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    multiplyBlocks(partition, a, members, scratch);
    Shapes.multiply(scratch, Form.PLAIN, scratch, Form.ADJOINT, out);
    product.lowerGram(ours(scratch), Form.PLAIN, ours(out));
  }

  @Override
  public void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyOwnBlocks(partition, a, members, out);
    blockwise.multiply(partition, ours(a), true, ours(members), ours(out));
  }

  @Override
  public void subtractOwnTiles(Partition partition, Batch members, Batch a) {
    Shapes.subtractOwnTiles(partition, members, a);
    blockwise.subtractOwnTiles(partition, ours(members), ours(a));
  }

  @Override
  public void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others) {
    Shapes.splitProduct(partition, a, b, own, others);
    blockwise.splitProduct(partition, ours(a), ours(b), ours(own), ours(others));
  }

  @Override
  public void correlateGrams(Batch a, Batch b, int blocks, double[] out) {
    Shapes.correlateGrams(a, b, blocks, out);
    correlation.correlate(ours(a), ours(b), blocks, 1, 1, out);
  }

  @Override
  public void correlateGrams(
      Batch a,
      Batch b,
      int blocks,
      int problems,
      int run,
      Batch scratchA,
      Batch scratchB,
      double[] out) {
    Shapes.correlateGrams(a, b, blocks, problems, run, out);
    correlation.correlate(ours(a), ours(b), blocks, problems, run, out);
  }

  @Override
  public void copy(Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    Shapes.copy(a, from, to, pairs, count, out);
    ours(out).shape(count, a.rows(), a.columns());
    for (int i = 0; i < pairs; i++) {
      ours(out).copy(to[i], ours(a), from[i]);
    }
  }

  @Override
  public void close() {
    crew.close();
    batches.forEach(Nd4jBatch::release);
    batches.clear();
  }
}
