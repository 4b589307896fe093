package io.github.beamslot.files.internal;

import java.util.Locale;

/** The axes of a file of channels. */
public enum Axis {
  SAMPLE,
  STATION,
  USER,
  SUBCHANNEL,
  RX,
  TX,
  /** Paths with delays, in place of sub-channels. */
  PATH,
  /** The real and the imaginary part. */
  COMPLEX;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Returns this axis as seen from the other end of the link. */
  Axis reversed() {
    return switch (this) {
      case STATION -> USER;
      case USER -> STATION;
      case RX -> TX;
      case TX -> RX;
      case SAMPLE, SUBCHANNEL, PATH, COMPLEX -> this;
    };
  }

  @Override
  public String toString() {
    return word;
  }
}
