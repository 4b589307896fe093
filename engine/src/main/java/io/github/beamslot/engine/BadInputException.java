package io.github.beamslot.engine;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the value and says what would be right. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message for users. */
  public BadInputException(String message) {
    super(message);
  }

  /** Makes an exception that also keeps the underlying failure. */
  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
