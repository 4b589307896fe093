package io.github.beamslot.kernels.cuda.internal;

import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** A CUDA stream. Its work runs in order, later than it is asked for, and beside other streams'. */
final class WorkQueue {
  private final CUstream stream = new CUstream();
  private long waits;

  WorkQueue(Releases releases) {
    Status.driver(
        "cuStreamCreate",
        JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    releases.add(() -> Status.driver("cuStreamDestroy", JCudaDriver.cuStreamDestroy(stream)));
  }

  CUstream stream() {
    return stream;
  }

  /** Waits for all the work so far. A fault in any of it surfaces here. */
  void await() {
    Status.driver("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(stream));
    waits++;
  }

  /** Returns how often the queue has been emptied. */
  long waits() {
    return waits;
  }
}
