package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Columns;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;

/**
 * Everything that crosses the bus. It passes through page-locked memory, because a queued copy
 * outlives the call that asks for it, and Java arrays move.
 */
final class Transfers {
  /** Each send that is in flight holds as many consecutive slots as it needs. */
  private static final int SLOTS = 256;

  private static final int SLOT_DOUBLES = 1 << 12;

  /** Matrices travel in pieces of this size, so that Java fills one while another is copied. */
  private static final int PIECE_DOUBLES = 1 << 17;

  private final WorkQueue queue;
  private final Pointer[] slots = new Pointer[SLOTS];
  private final DoubleBuffer staging;
  private int slotsInUse;
  private long waitsAtLastSend;
  private double[] columnBuffer = new double[0];

  Transfers(WorkQueue queue, Releases releases) {
    this.queue = queue;
    long slotBytes = bytes(SLOT_DOUBLES);
    Pointer locked = new Pointer();
    Status.driver("cuMemAllocHost", JCudaDriver.cuMemAllocHost(locked, SLOTS * slotBytes));
    releases.add(() -> Status.driver("cuMemFreeHost", JCudaDriver.cuMemFreeHost(locked)));
    staging = locked.getByteBuffer().order(ByteOrder.nativeOrder()).asDoubleBuffer();
    Arrays.setAll(slots, slot -> locked.withByteOffset(slot * slotBytes));
  }

  /** Queues a copy of the first values to the device. The caller may change them at once. */
  DeviceMemory send(double[] values, int length, DeviceMemory target) {
    send(values, length, target.reserve(length, Double.BYTES), 0);
    return target;
  }

  private void send(double[] values, int length, DeviceMemory target, long offsetDoubles) {
    for (int done = 0, part; done < length; done += part) {
      part = Math.min(staging.capacity(), length - done);
      int slot = takeSlots((part - 1) / SLOT_DOUBLES + 1);
      staging.put(slot * SLOT_DOUBLES, values, done, part);
      Status.driver(
          "cuMemcpyHtoDAsync",
          JCudaDriver.cuMemcpyHtoDAsync(
              target.at(bytes(offsetDoubles + done)), slots[slot], bytes(part), queue.stream()));
    }
  }

  /** Waits for the queue, and fetches the first values from the device. */
  void receive(DeviceMemory source, int length, double[] values) {
    receive(source, 0, length, values);
  }

  /** Takes all the slots as one: the sends that hold any are ahead in the queue. */
  private void receive(DeviceMemory source, long offsetDoubles, int length, double[] values) {
    for (int done = 0, part; done < length; done += part) {
      part = Math.min(staging.capacity(), length - done);
      Status.driver(
          "cuMemcpyDtoHAsync",
          JCudaDriver.cuMemcpyDtoHAsync(
              slots[0], source.at(bytes(offsetDoubles + done)), bytes(part), queue.stream()));
      queue.await();
      staging.get(0, values, done, part);
    }
  }

  void upload(Columns source, DeviceBatch batch) {
    int step = columnsPerStep(batch);
    int columnDoubles = 2 * batch.rows();
    long total = (long) batch.count() * batch.columns();
    for (long first = 0; first < total; first += step) {
      int columns = (int) Math.min(step, total - first);
      visit(source, batch, first, columns);
      send(columnBuffer, columns * columnDoubles, batch.memory(), first * columnDoubles);
    }
  }

  void download(DeviceBatch batch, Columns sink) {
    int step = columnsPerStep(batch);
    int columnDoubles = 2 * batch.rows();
    long total = (long) batch.count() * batch.columns();
    for (long first = 0; first < total; first += step) {
      int columns = (int) Math.min(step, total - first);
      receive(batch.memory(), first * columnDoubles, columns * columnDoubles, columnBuffer);
      visit(sink, batch, first, columns);
    }
  }

  /** Copies a batch within the device. */
  void copy(DeviceBatch source, DeviceBatch target) {
    copy(
        source.memory(),
        source.entries() * DeviceBatch.ENTRY_BYTES,
        target.shapeLike(source).memory());
  }

  /** Copies the first bytes of some memory within the device. The target has the room. */
  void copy(DeviceMemory source, long bytes, DeviceMemory target) {
    Status.driver(
        "cuMemcpyDtoDAsync",
        JCudaDriver.cuMemcpyDtoDAsync(target.at(0), source.at(0), bytes, queue.stream()));
  }

  /** Returns how many columns fill a piece, at least one, and makes room for them. */
  private int columnsPerStep(DeviceBatch batch) {
    int columnDoubles = Math.multiplyExact(2, Math.max(1, batch.rows()));
    if (columnBuffer.length < columnDoubles) {
      columnBuffer = new double[Math.max(PIECE_DOUBLES, columnDoubles)];
    }
    return Math.max(1, PIECE_DOUBLES / columnDoubles);
  }

  private void visit(Columns visitor, DeviceBatch batch, long first, int columns) {
    for (int i = 0; i < columns; i++) {
      int matrix = (int) ((first + i) / batch.columns());
      int column = (int) ((first + i) % batch.columns());
      visitor.transfer(matrix, column, columnBuffer, 2 * i * batch.rows());
    }
  }

  private int takeSlots(int wanted) {
    if (slotsInUse + wanted > SLOTS && queue.waits() == waitsAtLastSend) {
      queue.await();
    }
    if (queue.waits() != waitsAtLastSend) {
      slotsInUse = 0;
      waitsAtLastSend = queue.waits();
    }
    slotsInUse += wanted;
    return slotsInUse - wanted;
  }

  private static long bytes(long doubles) {
    return doubles * Double.BYTES;
  }
}
