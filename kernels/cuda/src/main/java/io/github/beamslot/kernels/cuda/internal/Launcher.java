package io.github.beamslot.kernels.cuda.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** Queues our routines, one at a time, without making garbage: call, add the arguments, run. */
final class Launcher {
  /** The largest team, and MOST_THREADS in {@code team.cuh}. */
  static final int MOST_THREADS = 256;

  private static final int WARP = 32;

  /** A thread works alone on up to this many entries, such as those of a 4 x 4 matrix. */
  private static final int MOST_ENTRIES_ALONE = 16;

  /** A team's members have about this many entries each, until it can grow no more. */
  private static final int ENTRIES_PER_MEMBER = 8;

  private static final int MOST_ARGUMENTS = 16;

  private final Device device;
  private final WorkQueue queue;
  private final ByteBuffer arguments =
      ByteBuffer.allocateDirect(MOST_ARGUMENTS * Long.BYTES).order(ByteOrder.nativeOrder());

  /** Entry n points to pointers to the first n arguments. */
  private final Pointer[] argumentLists = new Pointer[MOST_ARGUMENTS + 1];

  private CUfunction function = new CUfunction();
  private int blocks;
  private int blockThreads;

  Launcher(Device device, WorkQueue queue) {
    this.device = device;
    this.queue = queue;
    Pointer[] each = new Pointer[MOST_ARGUMENTS];
    Arrays.setAll(each, i -> Pointer.to(arguments).withByteOffset((long) i * Long.BYTES));
    Arrays.setAll(argumentLists, n -> Pointer.to(Arrays.copyOf(each, n)));
  }

  /** Returns the size of a team for an item of so many entries. */
  static int teamFor(long entries) {
    if (entries <= MOST_ENTRIES_ALONE) {
      return 1;
    }
    long wanted = Long.highestOneBit(entries / ENTRIES_PER_MEMBER);
    return (int) Math.max(WARP, Math.min(MOST_THREADS, wanted));
  }

  /** Begins a call with a thread for each item. The number of items is its first argument. */
  Launcher call(Routine routine, long items) {
    return begin(device.function(routine), items, 1);
  }

  /** Begins a call with a team for each item. The size of a team is its second argument. */
  Launcher callTeams(Routine routine, long items, int teamSize) {
    return begin(device.function(routine), items, teamSize).index(teamSize);
  }

  Launcher begin(CUfunction next, long items, int teamSize) {
    function = next;
    int alone = items <= WARP ? WARP : MOST_THREADS / 2;
    blockThreads = teamSize > 1 ? teamSize : alone;
    blocks = Math.toIntExact(teamSize > 1 ? items : (items + alone - 1) / alone);
    arguments.clear();
    return index(items);
  }

  Launcher index(long value) {
    arguments.putLong(value);
    return this;
  }

  Launcher flag(boolean value) {
    return index(value ? 1 : 0);
  }

  Launcher real(double value) {
    arguments.putDouble(value);
    return this;
  }

  Launcher array(@Nullable DeviceMemory memory) {
    return index(memory == null ? 0 : memory.address());
  }

  /** Adds an array of doubles, from one of them on. */
  Launcher doubles(DeviceMemory memory, long first) {
    return index(memory.address() + first * Double.BYTES);
  }

  /** Adds a batch, from one of its matrices on. */
  Launcher matrices(DeviceBatch batch, long first) {
    return index(batch.memory().address() + first * batch.size() * DeviceBatch.ENTRY_BYTES);
  }

  Launcher array(DeviceBatch batch) {
    return array(batch.memory());
  }

  void run() {
    Pointer list = argumentLists[arguments.position() / Long.BYTES];
    // All blocks lie along x: the grid's other axes end at 65,535.
    Status.driver(
        "cuLaunchKernel",
        JCudaDriver.cuLaunchKernel(
            function, blocks, 1, 1, blockThreads, 1, 1, 0, queue.stream(), list, null));
  }
}
