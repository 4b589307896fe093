package io.github.beamslot.engine.spi;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 16;

  private Spelling() {}

  /** Returns the known name that is fewest edits from the given one. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String lower = name.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .min(
            Comparator.comparingInt(
                other -> distance.apply(lower, other.toLowerCase(Locale.ROOT))));
  }

  /** Returns the end of an error message: the nearest name and, if they are few, all of them. */
  public static String hint(String name, Collection<String> known) {
    String choices =
        known.size() > MOST_LISTED ? "" : " The choices are " + String.join(", ", known) + ".";
    return nearest(name, known)
        .map(other -> "; did you mean '" + other + "'?" + choices)
        .orElse("");
  }
}
