package io.github.beamslot.kernels.cuda.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** Queues our routines, one at a time, without making garbage: call, add the arguments, run. */
final class Launcher {
  private static final int BLOCK_THREADS = 256;
  private static final int MOST_ARGUMENTS = 10;

  private final Device device;
  private final WorkQueue queue;
  private final ByteBuffer arguments =
      ByteBuffer.allocateDirect(MOST_ARGUMENTS * Long.BYTES).order(ByteOrder.nativeOrder());

  /** Entry n points to pointers to the first n arguments. */
  private final Pointer[] argumentLists = new Pointer[MOST_ARGUMENTS + 1];

  private Routine routine = Routine.SCALE;
  private int blocks;

  Launcher(Device device, WorkQueue queue) {
    this.device = device;
    this.queue = queue;
    Pointer[] each = new Pointer[MOST_ARGUMENTS];
    Arrays.setAll(each, i -> Pointer.to(arguments).withByteOffset((long) i * Long.BYTES));
    Arrays.setAll(argumentLists, n -> Pointer.to(Arrays.copyOf(each, n)));
  }

  /** Begins a call. The number of threads is its first argument. */
  Launcher call(Routine next, long threads) {
    routine = next;
    blocks = Math.toIntExact((threads + BLOCK_THREADS - 1) / BLOCK_THREADS);
    arguments.clear();
    return index(threads);
  }

  Launcher index(long value) {
    arguments.putLong(value);
    return this;
  }

  Launcher real(double value) {
    arguments.putDouble(value);
    return this;
  }

  Launcher array(@Nullable DeviceMemory memory) {
    return index(memory == null ? 0 : memory.address());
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
            device.function(routine),
            blocks,
            1,
            1,
            BLOCK_THREADS,
            1,
            1,
            0,
            queue.stream(),
            list,
            null));
  }
}
