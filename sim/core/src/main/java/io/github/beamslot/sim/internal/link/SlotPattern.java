package io.github.beamslot.sim.internal.link;

import io.github.beamslot.sim.internal.scenario.Settings;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The repeating pattern of a time-division duplex (TDD) carrier.
 *
 * @param letters D for a downlink slot, U for an uplink one, and S for a special one
 * @param specialShare the part of a special slot that is downlink
 */
public record SlotPattern(String letters, double specialShare) {
  private static final double SYMBOLS = 14;

  static SlotPattern of(Settings settings) {
    SlotPattern pattern =
        new SlotPattern(
            settings.text("link.pattern").toUpperCase(Locale.ROOT),
            settings.whole("link.special_symbols") / SYMBOLS);
    if (!pattern.letters.matches("[DSU]+")) {
      throw settings.refuse(
          "link.pattern",
          "it must be made of D (downlink), S (special) and U (uplink), as DDDSU is");
    }
    if (pattern.meanShare() == 0) {
      throw settings.refuse(
          "link.pattern",
          "it has no downlink; it needs a D, or an S and link.special_symbols above 0");
    }
    return pattern;
  }

  /** Returns the part of a slot that is downlink. */
  public double share(int slot) {
    char letter = letters.charAt(slot % letters.length());
    return letter == 'D' ? 1 : letter == 'S' ? specialShare : 0;
  }

  /** Returns the part of all time that is. */
  public double meanShare() {
    return IntStream.range(0, letters.length()).mapToDouble(this::share).sum() / letters.length();
  }
}
