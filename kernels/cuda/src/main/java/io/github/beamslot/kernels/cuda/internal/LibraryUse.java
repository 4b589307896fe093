package io.github.beamslot.kernels.cuda.internal;

/** Which matrices go to cuBLAS and cuSOLVER. Our own routines take the rest. */
enum LibraryUse {
  /** None. */
  NEVER,
  /** Large ones, if the libraries work here. */
  FOR_LARGE,
  /** All, as when the libraries are checked. */
  ALWAYS;

  /** The system property that, set to false, keeps the libraries out. */
  static final String PROPERTY = "beamslot.cuda.libraries";

  /**
   * The least order of a large matrix: a warp's threads, and one tile of our product. It has not
   * been tuned on a GPU.
   */
  static final int LARGE_ORDER = 32;

  /** Returns what the user has asked for. */
  static LibraryUse chosen() {
    return "false".equalsIgnoreCase(System.getProperty(PROPERTY)) ? NEVER : FOR_LARGE;
  }
}
