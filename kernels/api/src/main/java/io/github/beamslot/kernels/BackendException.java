package io.github.beamslot.kernels;

import org.jspecify.annotations.Nullable;

/** A back end cannot run, or has failed. The message is written for users. */
public final class BackendException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception whose message names the cause and the remedy. */
  public BackendException(String message) {
    super(message);
  }

  /** Makes an exception that also keeps the underlying failure. */
  public BackendException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
