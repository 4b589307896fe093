package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** A block of device memory that grows on demand and never shrinks. */
final class DeviceMemory {
  private static final long MIB = 1 << 20;

  private final WorkQueue queue;
  private final Address start = new Address();
  private long capacityBytes;

  DeviceMemory(WorkQueue queue, Releases releases) {
    this.queue = queue;
    releases.add(this::free);
  }

  /** Makes room for some items. Growing loses the contents, and failing to grow loses the room. */
  DeviceMemory reserve(long items, int bytesEach) {
    long bytes = items > Long.MAX_VALUE / bytesEach ? Long.MAX_VALUE : items * bytesEach;
    if (bytes <= capacityBytes) {
      return this;
    }
    if (capacityBytes > 0) {
      queue.await(); // Queued work may still use the old block.
      free();
    }
    int status = JCudaDriver.cuMemAlloc(start, bytes);
    if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      throw outOfMemory(bytes);
    }
    Status.driver("cuMemAlloc", status);
    capacityBytes = bytes;
    return this;
  }

  long address() {
    return start.value();
  }

  CUdeviceptr at(long offsetBytes) {
    return offsetBytes == 0 ? start : start.withByteOffset(offsetBytes);
  }

  private void free() {
    if (capacityBytes > 0) {
      capacityBytes = 0;
      Status.driver("cuMemFree", JCudaDriver.cuMemFree(start));
    }
  }

  /** Returns the bytes that are free on the thread's device. */
  static long freeBytes() {
    long[] free = new long[1];
    Status.driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1]));
    return free[0];
  }

  private static BackendException outOfMemory(long wantedBytes) {
    long[] free = new long[1];
    long[] total = new long[1];
    Status.driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, total));
    return new BackendException(
        "the GPU is out of memory: "
            + ((wantedBytes - 1) / MIB + 1)
            + " MiB more are needed, and "
            + free[0] / MIB
            + " of "
            + total[0] / MIB
            + " MiB are free; "
            + Status.MEMORY_REMEDY);
  }

  /** JCuda shows a pointer's value to subclasses only. */
  private static final class Address extends CUdeviceptr {
    long value() {
      return getNativePointer();
    }
  }
}
