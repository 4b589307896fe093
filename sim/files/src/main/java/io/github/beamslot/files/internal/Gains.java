package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** What the values of a channel array are. */
enum Gains {
  AMPLITUDE,
  /** Squared magnitudes. */
  POWER,
  /** Squared magnitudes in dB. */
  DB;

  static Gains named(String name) {
    List<String> names = Arrays.stream(values()).map(Gains::toString).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException("--gains is '" + name + "'" + Spelling.hint(name, names));
    }
    return values()[index];
  }

  /** Turns values into amplitudes in place, given the name of each entry by its number. */
  void toAmplitudes(double[] values, IntFunction<String> names) {
    for (int i = 0; this != AMPLITUDE && i < values.length; i += 2) {
      if (values[i + 1] != 0 || (this == POWER && values[i] < 0)) {
        throw new BadInputException(
            names.apply(i / 2)
                + (values[i + 1] != 0
                    ? " is complex; --gains " + this + " takes real values"
                    : " is "
                        + Entries.number(values[i])
                        + "; a power gain is 0 or more (for decibels give --gains db)"));
      }
      values[i] = this == POWER ? Math.sqrt(values[i]) : StrictMath.pow(10, values[i] / 20);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
