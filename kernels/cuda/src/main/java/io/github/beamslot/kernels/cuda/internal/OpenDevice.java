package io.github.beamslot.kernels.cuda.internal;

import io.github.beamslot.kernels.BackendException;
import io.github.beamslot.kernels.Batch;
import org.jspecify.annotations.Nullable;

/** What the operations of one {@link CudaKernels} share: a queue, and the means to fill it. */
final class OpenDevice {
  final Device device;
  final Launcher launcher;
  final Transfers transfers;

  private final Releases releases = new Releases();
  private final WorkQueue queue;
  private final LibraryUse use;
  private @Nullable Libraries libraries;
  private boolean closed;

  OpenDevice(Device device, LibraryUse use) {
    this.device = device;
    this.use = use;
    device.bindToThread();
    try {
      queue = new WorkQueue(releases);
      transfers = new Transfers(queue, releases);
    } catch (BackendException failure) {
      releases.runAfter(failure);
      throw failure;
    }
    launcher = new Launcher(device, queue);
  }

  /** Returns empty memory that lasts until {@link #close}. */
  DeviceMemory memory() {
    requireOpen();
    return new DeviceMemory(queue, releases);
  }

  /** Returns an empty batch that lasts until {@link #close}. */
  DeviceBatch batch() {
    requireOpen();
    return new DeviceBatch(queue, releases);
  }

  /** Starts an operation. It binds the device, so that it may pass between threads. */
  void begin() {
    requireOpen();
    device.bindToThread();
  }

  DeviceBatch held(Batch batch) {
    if (batch instanceof DeviceBatch ours && ours.isServedBy(queue)) {
      return ours;
    }
    throw new IllegalArgumentException("the batch belongs to other kernels");
  }

  /** Returns the libraries if they are to take square matrices of this order, and else null. */
  @Nullable Libraries librariesFor(double order) {
    boolean wanted =
        switch (use) {
          case NEVER -> false;
          case FOR_LARGE ->
              order >= LibraryUse.LARGE_ORDER
                  && (libraries != null || device.librariesObstacle().isEmpty());
          case ALWAYS -> true;
        };
    if (wanted && libraries == null) {
      libraries = new Libraries(queue, launcher, releases);
    }
    return wanted ? libraries : null;
  }

  void close() {
    if (!closed) {
      closed = true;
      releases.add(queue::await);
      releases.add(device::bindToThread);
      releases.run();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the kernels are closed");
    }
  }
}
