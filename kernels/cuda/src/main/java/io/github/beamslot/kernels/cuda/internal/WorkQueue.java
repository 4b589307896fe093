package io.github.beamslot.kernels.cuda.internal;

import jcuda.driver.CUevent;
import jcuda.driver.CUevent_flags;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** A CUDA stream. Its work runs in order, later than it is asked for, and beside other streams'. */
final class WorkQueue {
  private final CUstream stream = new CUstream();
  private final CUevent done = new CUevent();
  private long waits;

  WorkQueue(Releases releases) {
    Status.driver(
        "cuStreamCreate",
        JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    releases.add(() -> Status.driver("cuStreamDestroy", JCudaDriver.cuStreamDestroy(stream)));
    // A thread sleeps on such an event. It would spin on the stream, unless we changed the flags of
    // a context that other libraries in the process share.
    int flags = CUevent_flags.CU_EVENT_BLOCKING_SYNC | CUevent_flags.CU_EVENT_DISABLE_TIMING;
    Status.driver("cuEventCreate", JCudaDriver.cuEventCreate(done, flags));
    releases.add(() -> Status.driver("cuEventDestroy", JCudaDriver.cuEventDestroy(done)));
  }

  CUstream stream() {
    return stream;
  }

  /** Sleeps until all the work so far is done. A fault in any of it surfaces here. */
  void await() {
    int recorded = JCudaDriver.cuEventRecord(done, stream);
    int finished = JCudaDriver.cuEventSynchronize(done);
    Status.driver("cuEventRecord", recorded);
    Status.driver("cuEventSynchronize", finished);
    waits++;
  }

  /** Returns how often the queue has been emptied. */
  long waits() {
    return waits;
  }
}
