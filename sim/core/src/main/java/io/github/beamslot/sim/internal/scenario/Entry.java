package io.github.beamslot.sim.internal.scenario;

import io.github.beamslot.engine.BadInputException;

/**
 * A key's value, and where it was given.
 *
 * @param origin a file and line, or a {@code --set} option; empty for a default
 */
record Entry(String key, Object value, String origin) {
  private static final int LONGEST_SHOWN = 120;

  Entry withKey(String other) {
    return new Entry(other, value, origin);
  }

  Entry withValue(Object other) {
    return new Entry(key, other, origin);
  }

  /** Returns an error that names the place, the key and the value before the reason. */
  BadInputException refuse(String why) {
    String shown = TomlText.of(value);
    if (shown.length() > LONGEST_SHOWN) {
      shown = shown.substring(0, LONGEST_SHOWN) + "...";
    }
    return error(key + " is " + shown + "; " + why);
  }

  /** Returns an error that names only the place before the message. */
  BadInputException error(String message) {
    return new BadInputException(origin.isEmpty() ? message : origin + ": " + message);
  }
}
