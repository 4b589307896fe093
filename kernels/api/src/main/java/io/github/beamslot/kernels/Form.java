package io.github.beamslot.kernels;

/** How a factor enters a product or a solve. */
public enum Form {
  /** As it is. */
  PLAIN,
  /** Conjugated and transposed. */
  ADJOINT
}
