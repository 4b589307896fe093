package io.github.beamslot.files.spi;

import java.util.Locale;

/** The axes of a file of channels, in the default order. */
enum Axis {
  SAMPLE,
  STATION,
  USER,
  SUBCHANNEL,
  RX,
  TX;

  /** Returns this axis as seen from the other end of the link. */
  Axis reversed() {
    return switch (this) {
      case STATION -> USER;
      case USER -> STATION;
      case RX -> TX;
      case TX -> RX;
      case SAMPLE, SUBCHANNEL -> this;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
