package io.github.beamslot.support.spi;

import io.github.beamslot.engine.BadInputException;
import java.util.Locale;

/** Refuses work that the Java heap cannot hold, before it allocates. */
public final class Memory {
  private Memory() {}

  /** Returns the most bytes that the heap can grow to. */
  public static double available() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Refuses work, such as "solving one sample", that needs more bytes than are available. */
  public static void require(String work, double bytes) {
    if (bytes > available()) {
      throw new BadInputException(
          work + " needs about " + describe(bytes) + " of memory" + limit());
    }
  }

  /** Returns the end of a message about memory: what there is, and how to get more. */
  public static String limit() {
    return ", and Java may use "
        + describe(available())
        + ". If the machine has more, set BEAMSLOT_JAVA_OPTS, for example to -Xmx64g";
  }

  /** Returns a number of bytes in decimal units. */
  public static String describe(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.1f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
