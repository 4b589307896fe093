package io.github.beamslot.kernels.spi;

import io.github.beamslot.kernels.Backend;

/**
 * A back end on one of several devices, whose speed beside the processor cannot be told from sizes.
 * The automatic choice takes it only past a stored {@link Crossover}. Its {@link #priority} is
 * {@link #UNSUITED} where a glance shows that the machine has no such device.
 */
public interface Accelerator extends Backend {
  /** Returns the same back end on a device, numbered from 0. It loads nothing. */
  Accelerator onDevice(int device);

  /**
   * Names what a measured speed holds for: the device's model, and the libraries that drive it.
   * Call it only where there is no obstacle.
   */
  String identity();
}
