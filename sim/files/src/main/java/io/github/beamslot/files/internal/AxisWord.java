package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.files.internal.array.Shapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One word of {@code --axes}: an axis with the range that is taken of it, or an index alone.
 *
 * @param axis none where one index is picked
 * @param end the first index that is not taken, or {@link #TO_THE_END}
 * @param time whether this is an axis of symbols or snapshots
 */
record AxisWord(@Nullable Axis axis, int start, int end, boolean time) {
  static final int TO_THE_END = -1;

  /** An axis of length 1 that the user's list passes over. */
  static final AxisWord ONLY_INDEX = new AxisWord(null, 0, 1, false);

  /** Time of which no index was chosen, so that the first is taken. */
  static final AxisWord TIME = new AxisWord(null, 0, TO_THE_END, true);

  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})?\\s*:\\s*(\\d{1,9})?");

  static AxisWord of(Axis axis) {
    return new AxisWord(axis, 0, TO_THE_END, false);
  }

  /** Parses a word in lower case; the other names are offered if it is unknown. */
  static AxisWord parse(String text, Collection<String> otherNames) {
    int equals = text.indexOf('=');
    String name = (equals < 0 ? text : text.substring(0, equals)).strip();
    if (equals < 0 && INDEX.matcher(name).matches()) {
      return new AxisWord(null, Integer.parseInt(name), Integer.parseInt(name) + 1, false);
    }
    AxisWord word = named(name, otherNames);
    String range = equals < 0 ? "" : text.substring(equals + 1).strip();
    Matcher ends = RANGE.matcher(range);
    if (equals < 0) {
      return word;
    } else if (INDEX.matcher(range).matches()) {
      int index = Integer.parseInt(range);
      return new AxisWord(word.axis, index, index + 1, word.time);
    } else if (word.time) {
      throw new BadInputException(
          "--axes takes one index of time, as in time=3; to solve several, call that axis 'sample'");
    } else if (!ends.matches()) {
      throw new BadInputException(
          "--axes has '" + text + "'; write a range as user=0:10, from 0 and without its end");
    }
    return new AxisWord(
        word.axis,
        ends.group(1) == null ? 0 : Integer.parseInt(ends.group(1)),
        ends.group(2) == null ? TO_THE_END : Integer.parseInt(ends.group(2)),
        false);
  }

  static String list(List<AxisWord> words) {
    StringJoiner list = new StringJoiner(",");
    words.forEach(word -> list.add(word.toString()));
    return list.toString();
  }

  boolean isAntennas() {
    return axis == Axis.RX || axis == Axis.TX;
  }

  boolean namesSameAxis(AxisWord other) {
    return time ? other.time : axis != null && axis == other.axis;
  }

  /** Returns this word as seen from the other end of the link. */
  AxisWord reversed() {
    return axis == null ? this : new AxisWord(axis.reversed(), start, end, false);
  }

  /** Returns what this takes of an axis of a length, in an array of a shape. */
  Span span(int length, int[] shape) {
    int stop = axis == null ? start + 1 : end == TO_THE_END ? length : end;
    if (start >= stop || stop > length) {
      throw new BadInputException(
          (axis == null ? "--axes picks index " : "--axes takes ")
              + this
              + " of an axis of length "
              + length
              + " in the shape "
              + Shapes.describe(shape)
              + "; indices count from 0"
              + (axis == null ? "" : ", and a range stops before its end"));
    }
    return new Span(start, stop - start, length);
  }

  @Override
  public String toString() {
    if (axis == null) {
      return Integer.toString(start);
    }
    return start == 0 && end == TO_THE_END
        ? axis.toString()
        : axis + "=" + start + ":" + (end == TO_THE_END ? "" : end);
  }

  private static AxisWord named(String name, Collection<String> otherNames) {
    List<String> known = new ArrayList<>();
    for (Axis axis : Axis.values()) {
      if (axis.toString().equals(name)) {
        return of(axis);
      }
      known.add(axis.toString());
    }
    if (List.of("sub-channel", "subcarrier", "sub-carrier").contains(name)) {
      return of(Axis.SUBCHANNEL);
    } else if (name.equals("time")) {
      return TIME;
    }
    known.addAll(otherNames);
    throw new BadInputException(
        "--axes has the unknown axis '"
            + name
            + "'"
            + Spelling.hint(name, known)
            + " An index from 0 picks one slice.");
  }
}
