package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import io.github.beamslot.kernels.Columns;
import io.github.beamslot.kernels.Form;
import io.github.beamslot.kernels.Kernels;
import io.github.beamslot.kernels.Partition;
import io.github.beamslot.kernels.spi.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The operations, as work on one queue. Those that return nothing to Java do not wait for the
 * device. Each binds the device to its thread first, so an instance may pass between threads.
 */
final class CudaKernels implements Kernels {
  /** The room for each of the two batches of Gram matrices in {@link #correlateGrams}. */
  static final long GRAM_BYTES = 1L << 30;

  private final Device device;
  private final long gramBytes;
  private final Releases releases = new Releases();
  private final WorkQueue queue;
  private final Launcher launcher;
  private final Transfers transfers;
  private final Libraries libraries;
  private final SeatingCache seating;

  // Scratch. The queue keeps its order, so every operation may reuse it.
  private final DeviceMemory scalars;
  private final DeviceMemory moreScalars;
  private final DeviceMemory info;
  private final DeviceBatch matrices;
  private final DeviceBatch moreMatrices;

  private boolean closed;

  CudaKernels(Device device, long gramBytes) {
    this.device = device;
    this.gramBytes = gramBytes;
    device.bindToThread();
    queue = new WorkQueue(releases);
    launcher = new Launcher(device, queue);
    try {
      transfers = new Transfers(queue, releases);
      libraries = new Libraries(queue, launcher, releases);
    } catch (BackendException | LinkageError failure) {
      releases.runAfter(failure);
      throw failure;
    }
    seating = new SeatingCache(queue, transfers, releases);
    scalars = new DeviceMemory(queue, releases);
    moreScalars = new DeviceMemory(queue, releases);
    info = new DeviceMemory(queue, releases);
    matrices = new DeviceBatch(queue, releases);
    moreMatrices = new DeviceBatch(queue, releases);
  }

  @Override
  public Batch batch() {
    requireOpen();
    return new DeviceBatch(queue, releases);
  }

  @Override
  public void upload(int count, int rows, int columns, Columns source, Batch out) {
    Shapes.sizes(count, rows, columns);
    begin();
    transfers.upload(source, held(out).shape(count, rows, columns));
  }

  @Override
  public void download(Batch batch, Columns sink) {
    begin();
    transfers.download(held(batch), sink);
  }

  @Override
  public void identity(int count, int order, Batch out) {
    Shapes.sizes(count, order, order);
    begin();
    DeviceBatch result = held(out).shape(count, order, order);
    launcher.call(Routine.SET_IDENTITY, result.entries()).index(order).array(result).run();
  }

  @Override
  public void multiply(Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiply(a, formA, b, formB, out);
    begin();
    libraries.multiply(held(a), formA, held(b), formB, held(out));
  }

  @Override
  public void multiplyAdd(double scale, Batch a, Form formA, Batch b, Form formB, Batch out) {
    Shapes.multiplyAdd(a, formA, b, formB, out);
    begin();
    libraries.multiplyAdd(scale, held(a), formA, held(b), formB, held(out));
  }

  @Override
  public void scale(double[] scales, Batch a, Batch out) {
    Shapes.scalars(scales, a);
    begin();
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
    begin();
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
    begin();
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
    begin();
    int dots = a.count() * blocks;
    long length = held(a).size() / blocks;
    long parts = (long) Math.sqrt((double) length); // The two steps are then equally long.
    moreScalars.reserve(dots * parts, Double.BYTES);
    scalars.reserve(dots, Double.BYTES);
    launcher
        .call(Routine.PARTIAL_DOTS, dots * parts)
        .index(parts)
        .index(length)
        .array(held(a))
        .array(held(b))
        .array(moreScalars)
        .run();
    launcher.call(Routine.SUM_PARTS, dots).index(parts).array(moreScalars).array(scalars).run();
    transfers.receive(scalars, dots, out);
  }

  /** The device reads {@code info} itself, so a failed matrix costs no call and no waiting. */
  @Override
  public void cholesky(Batch a, double loading, double @Nullable [] shifts, Batch out) {
    Shapes.cholesky(a, shifts, out);
    begin();
    DeviceBatch factor = held(out).shapeLike(a);
    DeviceMemory sent = shifts == null ? null : transfers.send(shifts, a.count(), scalars);
    info.reserve(a.count(), Integer.BYTES);
    callLoaded(Routine.LOAD_DIAGONAL, factor.entries(), a.rows(), loading, sent)
        .array(held(a))
        .array(factor)
        .run();
    libraries.factor(factor, info);
    callLoaded(Routine.REPAIR_FACTORS, a.count(), a.rows(), loading, sent)
        .array(info)
        .array(held(a))
        .array(factor)
        .run();
    launcher.call(Routine.CLEAR_UPPER, factor.entries()).index(a.rows()).array(factor).run();
  }

  @Override
  public void solve(Batch factor, Form form, Batch b, Batch out) {
    Shapes.solve(factor, b, out);
    begin();
    if (out != b) {
      transfers.copy(held(b), held(out));
    }
    libraries.solve(held(factor), form, held(out));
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
    begin();
    scalars.reserve(a.count(), Double.BYTES);
    launcher.call(routine, a.count()).index(a.rows()).array(held(a)).array(scalars).run();
    transfers.receive(scalars, a.count(), out);
  }

  @Override
  public void multiplyBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyBlocks(partition, a, members, out);
    begin();
    multiplyGathered(partition, null, held(a), held(members), held(out));
  }

  @Override
  public void multiplyOwnBlocks(Partition partition, Batch a, Batch members, Batch out) {
    Shapes.multiplyOwnBlocks(partition, a, members, out);
    begin();
    multiplyGathered(partition, seating.memberOfSeat(partition), held(a), held(members), held(out));
  }

  @Override
  public void subtractOwnTiles(Partition partition, Batch members, Batch a) {
    Shapes.subtractOwnTiles(partition, members, a);
    begin();
    DeviceBatch tiles = held(members);
    callOnTiles(Routine.SUBTRACT_OWN_TILES, tiles.entries(), tiles, partition)
        .array(tiles)
        .array(held(a))
        .run();
  }

  @Override
  public void splitProduct(Partition partition, Batch a, Batch b, Batch own, Batch others) {
    Shapes.splitProduct(partition, a, b, own, others);
    begin();
    int count = partition.members() * partition.layers();
    int rows = a.columns() / partition.members();
    DeviceBatch tiles = held(own).shape(count, rows, b.columns() / partition.places());
    DeviceBatch sums = held(others).shape(count, rows, rows);
    libraries.multiply(held(a), Form.ADJOINT, held(b), Form.PLAIN, matrices);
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
    Shapes.correlateGrams(a, b, blocks, out);
    begin();
    int pairs = blocks * blocks;
    scalars.reserve(pairs, Double.BYTES);
    long fitting = Math.max(1, gramBytes / DeviceBatch.ENTRY_BYTES / a.columns() / a.columns());
    for (int first = 0, count; first < a.count(); first += count) {
      count = (int) Math.min(fitting, a.count() - first);
      libraries.gram(held(a), first, count, matrices);
      libraries.gram(held(b), first, count, moreMatrices);
      launcher
          .call(Routine.CORRELATE_TILES, pairs)
          .index(blocks)
          .index(a.columns() / blocks)
          .index(count)
          .index(first == 0 ? 1 : 0)
          .array(matrices)
          .array(moreMatrices)
          .array(scalars)
          .run();
    }
    transfers.receive(scalars, pairs, out);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      releases.add(queue::await);
      releases.add(device::bindToThread);
      releases.run();
    }
  }

  /** Lines the members' matrices up with the blocks of a, for one strided product. */
  private void multiplyGathered(
      Partition partition,
      @Nullable DeviceMemory memberOfSeat,
      DeviceBatch a,
      DeviceBatch members,
      DeviceBatch out) {
    int blocks = a.columns() / members.rows();
    matrices.shape(Math.multiplyExact(a.count(), blocks), members.rows(), members.columns());
    launcher
        .call(Routine.GATHER_MEMBERS, matrices.entries())
        .index(members.size())
        .index(blocks)
        .index(partition.layers())
        .array(memberOfSeat)
        .array(members)
        .array(matrices)
        .run();
    libraries.multiplyBlocks(a, matrices, out);
  }

  /** Begins a routine that loads a diagonal. */
  private Launcher callLoaded(
      Routine routine, long threads, int order, double loading, @Nullable DeviceMemory shifts) {
    return launcher
        .call(routine, threads)
        .index(order)
        .real(loading)
        .real(SMALLEST_PIVOT)
        .array(shifts);
  }

  /** Begins a routine that locates the members' own tiles. */
  private Launcher callOnTiles(Routine routine, long threads, Batch tiles, Partition partition) {
    DeviceMemory seats = seating.seatOfMember(partition);
    return launcher
        .call(routine, threads)
        .index(tiles.rows())
        .index(tiles.columns())
        .index(partition.members())
        .index(partition.places())
        .index(partition.layers())
        .array(seats);
  }

  private void begin() {
    requireOpen();
    device.bindToThread();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the kernels are closed");
    }
  }

  private DeviceBatch held(Batch batch) {
    if (batch instanceof DeviceBatch ours && ours.isServedBy(queue)) {
      return ours;
    }
    throw new IllegalArgumentException("the batch belongs to other kernels");
  }
}
