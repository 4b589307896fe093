package io.github.beamslot.kernels.simd;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.FusedOperations;
import io.github.beamslot.kernels.spi.Shapes;
import org.jspecify.annotations.Nullable;

/** Checks each operation's arguments and hands it to the class that does it. */
final class SimdKernels implements Kernels {
  private final int width;
  private final boolean compacts;
  private final Crew crew;
  private final Transfer transfer;
  private final Multiplication multiplication;
  private final Factorisation factorisation;
  private final Substitution substitution;
  private final Combination combination;
  private final Dots dots;
  private final BlockProducts blockProducts;
  private final SplitProduct splitProduct;
  private final GramCorrelation gramCorrelation;

  /** Members' matrices go by way of these where they are compact, as one huge member's can be. */
  private final LaneBatch firstInLanes;

  private final LaneBatch secondInLanes;

  SimdKernels(Lanes lanes, int threads) {
    this(lanes, threads, /* compacts= */ true);
  }

  SimdKernels(Lanes lanes, int threads, boolean compacts) {
    this.compacts = compacts;
    firstInLanes = new LaneBatch(lanes.width());
    secondInLanes = new LaneBatch(lanes.width());
    width = lanes.width();
    crew = new Crew(lanes, threads);
    LaneBatch none = new LaneBatch(width);
    transfer = new Transfer(crew, none);
    multiplication = new Multiplication(crew, none);
    factorisation = new Factorisation(crew, none);
    substitution = new Substitution(crew, none);
    combination = new Combination(crew, none);
    dots = new Dots(crew, none);
    blockProducts = new BlockProducts(crew, none);
    splitProduct = new SplitProduct(crew, none);
    gramCorrelation = new GramCorrelation(crew, none);
  }

  private static LaneBatch lanes(Batch batch) {
    return (LaneBatch) batch;
  }

  private LaneBatch inLanes(Batch members) {
    return lanes(members).isCompact() ? copyLone(lanes(members), firstInLanes) : lanes(members);
  }

  private static LaneBatch copyLone(LaneBatch a, LaneBatch out) {
    Copying.copyOne(a, 0, out.shapeLike(a), 0);
    return out;
  }

  @Override
  public Batch batch() {
    return new LaneBatch(width, compacts);
  }

  @Override
  public void upload(int count, int rows, int columns, Columns source, Batch out) {
    Shapes.sizes(count, rows, columns);
    transfer.move(lanes(out).shape(count, rows, columns), source, /* upload= */ true);
  }

  @Override
  public void download(Batch batch, Columns sink) {
    transfer.move(lanes(batch), sink, /* upload= */ false);
  }

  @Override
  public void identity(int count, int order, Batch out) {
    Shapes.sizes(count, order, order);
    Diagonals.identity(lanes(out).shape(count, order, order));
  }

  @Override
  public void multiply(Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiply(a, formA, b, formB, out);
    lanes(out).shape(a.count(), Shapes.rows(a, formA), Shapes.columns(b, formB));
    multiplication.apply(1, lanes(a), formA, lanes(b), formB, /* add= */ false, lanes(out));
  }

  @Override
  public void multiplyAdd(double scale, Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiplyAdd(a, formA, b, formB, out);
    multiplication.apply(scale, lanes(a), formA, lanes(b), formB, /* add= */ true, lanes(out));
  }

  @Override
  public void scale(double[] scales, Batch a, Batch out) {
    Shapes.scalars(scales, a);
    combination.scale(scales, lanes(a), lanes(out));
  }

  @Override
  public void combine(double[] scalesA, Batch a, double[] scalesB, Batch b, Batch out) {
    Shapes.combine(scalesA, a, scalesB, b);
    combination.apply(scalesA, lanes(a), scalesB, lanes(b), lanes(out));
  }

  @Override
  public void addDiagonal(double[] shifts, Batch a) {
    Shapes.square(a, shifts);
    Diagonals.add(shifts, lanes(a));
  }

  @Override
  public void trace(Batch a, double[] out) {
    Shapes.square(a, out);
    Diagonals.trace(lanes(a), out);
  }

  @Override
  public void dot(Batch a, Batch b, double[] out) {
    blockDots(a, b, 1, out);
  }

  @Override
  public void blockDots(Batch a, Batch b, int blocks, double[] out) {
    Shapes.blockDots(a, b, blocks, out);
    dots.apply(lanes(a), lanes(b), blocks, out);
  }

  @Override
  public void cholesky(Batch a, double loading, double @Nullable [] shifts, Batch out) {
    Shapes.cholesky(a, shifts, out);
    factorisation.apply(lanes(a), loading, shifts, lanes(out));
  }

  @Override
  public void solve(Batch factor, Form form, Batch b, Batch out) {
    Shapes.solve(factor, b, out);
    substitution.apply(lanes(factor), form, lanes(b), lanes(out));
  }

  @Override
  public void logDeterminant(Batch factor, double[] out) {
    Shapes.square(factor, out);
    Diagonals.logDeterminant(lanes(factor), out);
  }

  @Override
  public void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    blockProducts.all(partition, lanes(a), inLanes(members), lanes(out));
  }

  @Override
  public void gramOfBlocks(Partition partition, Batch a, Batch members, Batch scratch, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    blockProducts.gram(partition, lanes(a), inLanes(members), lanes(out));
  }

  @Override
  public void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyOwnBlocks(partition, a, members, out);
    blockProducts.own(partition, lanes(a), inLanes(members), lanes(out));
  }

  @Override
  public void subtractOwnTiles(Partition partition, Batch members, Batch a) {
    Shapes.subtractOwnTiles(partition, members, a);
    BlockProducts.subtractOwnTiles(partition, lanes(members), lanes(a));
  }

  @Override
  public void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others) {
    Shapes.splitProduct(partition, a, b, own, others);
    int rows = a.columns() / partition.members();
    if (lanes(others).wouldBeCompact(partition.members() * partition.layers(), rows, rows)) {
      splitProduct.apply(partition, lanes(a), lanes(b), firstInLanes, secondInLanes);
      copyLone(firstInLanes, lanes(own));
      copyLone(secondInLanes, lanes(others));
    } else {
      splitProduct.apply(partition, lanes(a), lanes(b), lanes(own), lanes(others));
    }
  }

  @Override
  public void correlateGrams(Batch a, Batch b, int blocks, double[] out) {
    Shapes.correlateGrams(a, b, blocks, out);
    gramCorrelation.apply(lanes(a), lanes(b), blocks, 1, 1, out);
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
    gramCorrelation.apply(lanes(a), lanes(b), blocks, problems, run, out);
  }

  @Override
  public void copy(Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    Shapes.copy(a, from, to, pairs, count, out);
    Copying.copy(lanes(a), from, to, pairs, lanes(out).shape(count, a.rows(), a.columns()));
  }

  @Override
  public FusedOperations fusedOperations() {
    return new ScalarOperations(this);
  }

  @Override
  public BoundedSolver boundedSolver() {
    return new GroupedSolver(this, crew, new LaneBatch(width));
  }

  @Override
  public void close() {
    crew.close();
  }
}
