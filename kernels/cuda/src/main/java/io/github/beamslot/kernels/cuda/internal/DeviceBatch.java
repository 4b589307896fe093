package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.Batch;

/** Matrices on the device: packed, column-major, real part first, as cuBLAS takes them. */
final class DeviceBatch implements Batch {
  static final int ENTRY_BYTES = 2 * Double.BYTES;

  private final WorkQueue queue;
  private final DeviceMemory memory;
  private final DeviceMemory table;
  private int count;
  private int rows;
  private int columns;
  private boolean tableIsCurrent;

  DeviceBatch(WorkQueue queue, Releases releases) {
    this.queue = queue;
    memory = new DeviceMemory(queue, releases);
    table = new DeviceMemory(queue, releases);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Returns the entries of one matrix. */
  long size() {
    return (long) rows * columns;
  }

  /** Returns the entries of all matrices. */
  long entries() {
    return count * size();
  }

  DeviceMemory memory() {
    return memory;
  }

  boolean isServedBy(WorkQueue other) {
    return queue == other;
  }

  /** Gives the batch a shape. The contents survive only if it had that shape already. */
  DeviceBatch shape(int newCount, int newRows, int newColumns) {
    if (newCount != count || newRows != rows || newColumns != columns) {
      count = 0; // It stays empty if there is no room.
      rows = 0;
      columns = 0;
      tableIsCurrent = false;
      // The cast saturates, so that an absurd shape is out of memory like any other too large.
      memory.reserve((long) ((double) newCount * newRows * newColumns), ENTRY_BYTES);
      count = newCount;
      rows = newRows;
      columns = newColumns;
    }
    return this;
  }

  DeviceBatch shapeLike(Batch other) {
    return shape(other.count(), other.rows(), other.columns());
  }

  /** Returns the matrices' addresses, which the device lists once per shape. */
  DeviceMemory addressTable(Launcher launcher) {
    if (!tableIsCurrent) {
      table.reserve(count, Long.BYTES);
      launcher
          .call(Routine.LIST_ADDRESSES, count)
          .array(memory)
          .index(size() * ENTRY_BYTES)
          .array(table)
          .run();
      tableIsCurrent = true;
    }
    return table;
  }
}
