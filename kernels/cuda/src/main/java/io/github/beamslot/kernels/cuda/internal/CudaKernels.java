package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.BoundedSolver;
import io.github.beamslot.kernels.spi.FusedOperations;
import io.github.beamslot.kernels.spi.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The operations, as work on one queue. Those that return nothing to Java do not wait for the
 * device. Each binds the device to its thread first, so an instance may pass between threads.
 */
final class CudaKernels implements Kernels {
  /** The room for each of the two batches of Gram matrices in {@link #correlateGrams}. */
  static final long GRAM_BYTES = 1L << 30;

  /** With a team of 32 threads or more for each, so many matrices fill the largest GPUs twice. */
  private static final int FILLING_MATRICES = 1 << 14;

  // A caller holds three sets of problems, on the device and in Java, and other threads have
  // theirs.
  private static final int SETS_IN_DEVICE = 24;
  private static final int SETS_IN_HEAP = 64;

  private final OpenDevice gpu;
  private final long gramBytes;
  private final Launcher launcher;
  private final Transfers transfers;
  private final Algebra algebra;
  private final SeatingCache seating;
  private final PairsCache pairLists;

  // Scratch. The queue keeps its order, so every operation may reuse it.
  private final DeviceMemory scalars;
  private final DeviceMemory moreScalars;
  private final DeviceBatch matrices;
  private final DeviceBatch moreMatrices;

  /** The room for a set of problems, or 0 until it is asked for. */
  private long setBytes;

  CudaKernels(Device device, LibraryUse use, long gramBytes) {
    this.gramBytes = gramBytes;
    gpu = new OpenDevice(device, use);
    launcher = gpu.launcher;
    transfers = gpu.transfers;
    algebra = new Algebra(gpu);
    seating = new SeatingCache(gpu);
    pairLists = new PairsCache(gpu);
    scalars = gpu.memory();
    moreScalars = gpu.memory();
    matrices = gpu.batch();
    moreMatrices = gpu.batch();
  }

  @Override
  public Batch batch() {
    return gpu.batch();
  }

  @Override
  public FusedOperations fusedOperations() {
    return new DeviceFusedOperations(this, gpu, algebra);
  }

  @Override
  public BoundedSolver boundedSolver() {
    return new DeviceBoundedSolver(this, gpu, algebra, pairLists);
  }

  @Override
  public void upload(int count, int rows, int columns, Columns source, Batch out) {
    Shapes.sizes(count, rows, columns);
    gpu.begin();
    transfers.upload(source, held(out).shape(count, rows, columns));
  }

  @Override
  public void download(Batch batch, Columns sink) {
    gpu.begin();
    transfers.download(held(batch), sink);
  }

  @Override
  public void identity(int count, int order, Batch out) {
    Shapes.sizes(count, order, order);
    gpu.begin();
    DeviceBatch result = held(out).shape(count, order, order);
    launcher.call(Routine.SET_IDENTITY, result.entries()).index(order).array(result).run();
  }

  @Override
  public void multiply(Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiply(a, formA, b, formB, out);
    gpu.begin();
    algebra.multiply(held(a), formA, held(b), formB, held(out));
  }

  @Override
  public void multiplyAdd(double scale, Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiplyAdd(a, formA, b, formB, out);
    gpu.begin();
    algebra.multiplyAdd(scale, held(a), formA, held(b), formB, held(out));
  }

  @Override
  public void scale(double[] scales, Batch a, Batch out) {
    Shapes.scalars(scales, a);
    gpu.begin();
    DeviceBatch result = held(out).shapeLike(a);
    transfers.send(scales, a.count(), scalars);
    launcher
        .call(Routine.SCALE, result.entries())
        .index(result.size())
        .array(scalars)
        .array(held(a))
        .array(result)
        .run();
  }

  @Override
  public void combine(double[] scalesA, Batch a, double[] scalesB, Batch b, Batch out) {
    Shapes.combine(scalesA, a, scalesB, b);
    gpu.begin();
    DeviceBatch result = held(out).shapeLike(a);
    transfers.send(scalesA, a.count(), scalars);
    transfers.send(scalesB, b.count(), moreScalars);
    launcher
        .call(Routine.COMBINE, result.entries())
        .index(result.size())
        .array(scalars)
        .array(held(a))
        .array(moreScalars)
        .array(held(b))
        .array(result)
        .run();
  }

  @Override
  public void addDiagonal(double[] shifts, Batch a) {
    Shapes.square(a, shifts);
    gpu.begin();
    transfers.send(shifts, a.count(), scalars);
    launcher
        .call(Routine.ADD_DIAGONAL, (long) a.count() * a.rows())
        .index(a.rows())
        .array(scalars)
        .array(held(a))
        .run();
  }

  @Override
  public void dot(Batch a, Batch b, double[] out) {
    blockDots(a, b, 1, out);
  }

  @Override
  public void blockDots(Batch a, Batch b, int blocks, double[] out) {
    Shapes.blockDots(a, b, blocks, out);
    gpu.begin();
    int dots = a.count() * blocks;
    algebra.dots(held(a), held(b), blocks, scalars.reserve(dots, Double.BYTES), 0);
    transfers.receive(scalars, dots, out);
  }

  @Override
  public void cholesky(Batch a, double loading, double @Nullable [] shifts, Batch out) {
    Shapes.cholesky(a, shifts, out);
    gpu.begin();
    DeviceMemory sent = shifts == null ? null : transfers.send(shifts, a.count(), scalars);
    algebra.cholesky(held(a), loading, sent, held(out));
  }

  @Override
  public void solve(Batch factor, Form form, Batch b, Batch out) {
    Shapes.solve(factor, b, out);
    gpu.begin();
    algebra.solve(held(factor), form, held(b), held(out));
  }

  @Override
  public void logDeterminant(Batch factor, double[] out) {
    sumDiagonal(Routine.LOG_DETERMINANT, factor, out);
  }

  @Override
  public void trace(Batch a, double[] out) {
    sumDiagonal(Routine.TRACE, a, out);
  }

  private void sumDiagonal(Routine routine, Batch a, double[] out) {
    Shapes.square(a, out);
    gpu.begin();
    algebra.sumDiagonals(routine, held(a), scalars.reserve(a.count(), Double.BYTES));
    transfers.receive(scalars, a.count(), out);
  }

  @Override
  public void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    gpu.begin();
    multiplyBlocks(partition, null, held(a), held(members), held(out));
  }

  @Override
  public void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyOwnBlocks(partition, a, members, out);
    gpu.begin();
    multiplyBlocks(partition, seating.memberOfSeat(partition), held(a), held(members), held(out));
  }

  @Override
  public void subtractOwnTiles(Partition partition, Batch members, Batch a) {
    Shapes.subtractOwnTiles(partition, members, a);
    gpu.begin();
    DeviceBatch tiles = held(members);
    callOnTiles(Routine.SUBTRACT_OWN_TILES, tiles.entries(), tiles, partition)
        .array(tiles)
        .array(held(a))
        .run();
  }

  @Override
  public void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others) {
    Shapes.splitProduct(partition, a, b, own, others);
    gpu.begin();
    int count = partition.members() * partition.layers();
    int rows = a.columns() / partition.members();
    DeviceBatch tiles = held(own).shape(count, rows, b.columns() / partition.places());
    DeviceBatch sums = held(others).shape(count, rows, rows);
    algebra.multiply(held(a), Form.ADJOINT, held(b), Form.PLAIN, matrices);
    callOnTiles(Routine.COPY_OWN_TILES, tiles.entries(), tiles, partition)
        .array(matrices)
        .array(tiles)
        .run();
    callOnTiles(Routine.SUM_OTHER_TILES, sums.entries(), tiles, partition)
        .index((long) partition.groups() * partition.places())
        .array(matrices)
        .array(sums)
        .run();
  }

  @Override
  public void correlateGrams(Batch a, Batch b, int blocks, double[] out) {
    correlateGrams(a, b, blocks, 1, a.count(), matrices, moreMatrices, out);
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
    gpu.begin();
    int pairs = problems * blocks * blocks;
    scalars.reserve(pairs, Double.BYTES);
    long fitting = Math.max(1, gramBytes / DeviceBatch.ENTRY_BYTES / a.columns() / a.columns());
    for (int first = 0, count; first < a.count(); first += count) {
      count = (int) Math.min(fitting, a.count() - first);
      algebra.gram(held(a), first, count, matrices);
      algebra.gram(held(b), first, count, moreMatrices);
      launcher
          .call(Routine.CORRELATE_TILES, pairs)
          .index(blocks)
          .index(a.columns() / blocks)
          .index(problems)
          .index(run)
          .index(first)
          .index(first + count)
          .array(matrices)
          .array(moreMatrices)
          .array(scalars)
          .run();
    }
    transfers.receive(scalars, pairs, out);
  }

  @Override
  public void copy(Batch a, int[] from, int[] to, int pairs, int count, Batch out) {
    Shapes.copy(a, from, to, pairs, count, out);
    gpu.begin();
    DeviceBatch result = held(out).shape(count, a.rows(), a.columns());
    if (pairs > 0) {
      DeviceMemory list = pairLists.of(from, to, pairs);
      launcher
          .call(Routine.COPY_MATRICES, pairs * result.size())
          .index(result.size())
          .array(list)
          .array(held(a))
          .array(result)
          .run();
    }
  }

  @Override
  public int problemsAtOnce(int groups, int layers, long bytesEach) {
    if (setBytes == 0) {
      gpu.begin();
      long heap = Runtime.getRuntime().maxMemory();
      setBytes = Math.min(DeviceMemory.freeBytes() / SETS_IN_DEVICE, heap / SETS_IN_HEAP);
    }
    long filling = FILLING_MATRICES / ((long) groups * layers);
    return (int) Math.max(1, Math.min(filling, setBytes / bytesEach));
  }

  @Override
  public void close() {
    gpu.close();
  }

  /** The blocks go by place, or by member if there are no seats. */
  private void multiplyBlocks(
      Partition partition,
      @Nullable DeviceMemory memberOfSeat,
      DeviceBatch a,
      DeviceBatch members,
      DeviceBatch out) {
    int blocks = a.columns() / members.rows();
    out.shape(a.count(), a.rows(), Math.multiplyExact(blocks, members.columns()));
    launcher
        .call(Routine.MULTIPLY_BLOCKS, out.entries())
        .index(a.rows())
        .index(members.rows())
        .index(members.columns())
        .index(blocks)
        .index(partition.layers())
        .array(memberOfSeat)
        .array(a)
        .array(members)
        .array(out)
        .run();
  }

  /** Begins a routine that locates the members' own tiles. */
  private Launcher callOnTiles(Routine routine, long items, Batch tiles, Partition partition) {
    DeviceMemory seats = seating.seatOfMember(partition);
    return launcher
        .call(routine, items)
        .index(tiles.rows())
        .index(tiles.columns())
        .index(partition.members())
        .index(partition.places())
        .index(partition.layers())
        .array(seats);
  }

  private DeviceBatch held(Batch batch) {
    return gpu.held(batch);
  }
}
