package io.github.beamslot.files.internal;

import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.files.internal.array.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Names the axes of the delays, which are some of the coefficients' axes in the same order. */
final class DelayAxes {
  private final int[] coefficients;
  private final List<AxisWord> words;
  private final int[] delays;
  private final List<List<AxisWord>> readings = new ArrayList<>();

  private DelayAxes(int[] coefficients, List<AxisWord> words, int[] delays) {
    this.coefficients = coefficients;
    this.words = words;
    this.delays = delays;
  }

  /** Returns whether the axes of one shape that are longer than 1 are among another's, in order. */
  static boolean couldBelong(int[] coefficients, int[] delays) {
    int next = 0;
    for (int length : Arrays.stream(delays).filter(length -> length != 1).toArray()) {
      while (next < coefficients.length && coefficients[next] != length) {
        next++;
      }
      next++;
    }
    return next > 0 && next <= coefficients.length;
  }

  static AxisMap of(int[] coefficients, AxisMap axes, int[] delays) {
    DelayAxes search = new DelayAxes(coefficients, axes.words(), delays);
    boolean onePath = axes.span(Axis.PATH).whole() == 1;
    List<AxisWord> aligned = search.aligned();
    if (!aligned.isEmpty() && (onePath || hasPath(aligned))) {
      return new AxisMap(delays, aligned);
    }
    search.extend(new ArrayList<>(), 0);
    List<List<AxisWord>> found =
        search.readings.stream().filter(reading -> onePath || hasPath(reading)).toList();
    // Delays are per link far more often than per antenna.
    List<List<AxisWord>> perLink =
        found.stream().filter(r -> r.stream().noneMatch(AxisWord::isAntennas)).toList();
    List<List<AxisWord>> likely = perLink.isEmpty() ? found : perLink;
    if (likely.size() == 1) {
      return new AxisMap(delays, likely.get(0));
    }
    throw new BadInputException(
        "the shape "
            + Shapes.describe(delays)
            + (likely.isEmpty() ? " does not fit" : " fits in several ways to")
            + " that of the paths, "
            + Shapes.describe(coefficients)
            + " as "
            + axes.describe()
            + ". Give the delays the same axes, with length 1 where they do not vary");
  }

  /** Returns the words if the delays have all the axes, each of full length or of length 1. */
  private List<AxisWord> aligned() {
    List<AxisWord> reading = new ArrayList<>();
    for (int axis = 0; axis < delays.length && delays.length == coefficients.length; axis++) {
      if (delays[axis] != 1 && delays[axis] != coefficients[axis]) {
        return List.of();
      }
      reading.add(delays[axis] == 1 ? AxisWord.ONLY_INDEX : words.get(axis));
    }
    return reading;
  }

  private void extend(List<AxisWord> reading, int from) {
    if (reading.size() == delays.length) {
      readings.add(List.copyOf(reading));
      return;
    }
    int length = delays[reading.size()];
    if (length == 1) {
      extend(with(reading, AxisWord.ONLY_INDEX), from);
    }
    for (int axis = from; length > 1 && axis < coefficients.length; axis++) {
      if (coefficients[axis] == length && words.get(axis).axis() != Axis.COMPLEX) {
        extend(with(reading, words.get(axis)), axis + 1);
      }
    }
  }

  private static List<AxisWord> with(List<AxisWord> reading, AxisWord word) {
    List<AxisWord> longer = new ArrayList<>(reading);
    longer.add(word);
    return longer;
  }

  private static boolean hasPath(List<AxisWord> reading) {
    return reading.stream().anyMatch(word -> word.axis() == Axis.PATH);
  }
}
