package io.github.beamslot.report.spi.reproduction;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What can be reproduced on its own: a figure of the paper, or the table of supported loads. */
public enum Part {
  FIG3,
  FIG4,
  FIG5,
  FIG6,
  FIG7,
  FIG8,
  LOADS;

  /** Returns the part that users call {@code fig3}, {@code loads} and so on. */
  public static Part named(String name) {
    List<String> names = Arrays.stream(values()).map(Part::id).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException("unknown figure '" + name + "'" + Spelling.hint(name, names));
    }
    return values()[index];
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  String number() {
    return name().replace("FIG", "");
  }
}
