package io.github.beamslot.engine.spi;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 16;
  private static final int LETTERS_PER_SLIP = 3;

  private Spelling() {}

  /**
   * Returns the known name that is fewest edits from the given one, if it is close: one of the two
   * begins the other, or the edits are those of a slip of the fingers.
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String given = name.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(other -> isClose(given, other.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingInt(other -> edits(given, other.toLowerCase(Locale.ROOT))));
  }

  /** Returns the end of an error message: a close name and, if they are few, all of them. */
  public static String hint(String name, Collection<String> known) {
    boolean listed = !known.isEmpty() && known.size() <= MOST_LISTED;
    String choices = listed ? " The choices are " + String.join(", ", known) + "." : "";
    return nearest(name, known).map(other -> "; did you mean '" + other + "'?").orElse(".")
        + choices;
  }

  private static boolean isClose(String given, String known) {
    int shorter = Math.min(given.length(), known.length());
    return edits(given, known) * LETTERS_PER_SLIP <= Math.max(given.length(), known.length())
        || (shorter >= LETTERS_PER_SLIP && given.regionMatches(0, known, 0, shorter));
  }

  private static int edits(String from, String to) {
    return new DamerauLevenshteinDistance().apply(from, to);
  }
}
